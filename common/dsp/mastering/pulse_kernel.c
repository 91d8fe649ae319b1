// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// From a sound to its masking threshold, and from that to a pulse.

#include "dsp/mastering/pulse.h"
#include "dsp/simd/vector.h"

/// The FFT takes the first half of its frames as real parts, and the second as imaginary ones.
static inline float* frame_in(Tile* tiles, size_t half, size_t frame) {
  const size_t bin = frame < half ? frame : frame - half;
  return (frame < half ? tiles[bin / TILE].re : tiles[bin / TILE].im) + bin % TILE;
}

void KERNEL(pulse_transform)(MaskedPulse* pulse) {
  for (uint32_t step = 0; step < fft_steps(pulse->tiles); ++step) {
    KERNEL(fft_step)(pulse->work, pulse->tiles, step);
  }
  for (uint32_t i = 0; i < pulse->tiles; ++i) {
    KERNEL(fft_tile)(pulse->work + i, pulse->tiles, i, pulse->spectrum + i);
  }
}

static void transform_back(MaskedPulse* pulse) {
  for (uint32_t i = 0; i < pulse->tiles; ++i) {
    KERNEL(ifft_tile)(pulse->work + i, pulse->tiles, i);
  }
  for (uint32_t step = 0; step < fft_steps(pulse->tiles); ++step) {
    KERNEL(ifft_step)(pulse->work, pulse->tiles, step);
  }
}

/// Leaves each bin's power in its real part.
static void find_powers(MaskedPulse* pulse, const float* centre) {
  const size_t half = (size_t)pulse->tiles * TILE;
  const size_t reach = pulse->reach;
  memset(pulse->work, 0, pulse->tiles * sizeof(Tile));
  for (size_t i = 0; i < 2 * reach; i += LANES) {
    store(frame_in(pulse->work, half, i), load(centre - reach + i) * load(pulse->tapers[0] + i));
  }
  KERNEL(pulse_transform)(pulse);
  for (Tile* tile = pulse->spectrum; tile < pulse->spectrum + pulse->tiles; ++tile) {
    for (size_t i = 0; i < TILE; i += LANES) {
      const Floats re = load(tile->re + i);
      const Floats im = load(tile->im + i);
      store(tile->re + i, mul_add(re, re, im * im));
    }
  }
}

/// The power of 5/8. With more, a pulse is so narrow in frequency that it pumps as a gain would.
static inline float size_for(float threshold) {
  const float root = sqrtf(threshold);
  return root * sqrtf(sqrtf(root));
}

void KERNEL(pulse_analyse)(MaskedPulse* pulse, const float* centre) {
  find_powers(pulse, centre);
  float* const bins = (float*)pulse->spectrum;
  const uint32_t* const indices = pulse->indices;
  const MaskingBand* const bands = pulse->bands;

  // The faint start keeps the pulse finite for silence.
  float powers[MAX_BANDS];
  float from_below[MAX_BANDS];
  float masking = 0.0f;
  for (uint32_t band = 0, bin = 0; band < pulse->band_count; ++band) {
    float power = 1e-20f;
    for (; bin < bands[band].end; ++bin) {
      power += bins[indices[bin]];
    }
    powers[band] = power;
    from_below[band] = masking * bands[band].from_below;
    masking = from_below[band] + power;
  }

  memset(pulse->spectrum, 0, pulse->tiles * sizeof(Tile));
  masking = 0.0f;
  for (uint32_t band = pulse->band_count; band-- > 0;) {
    masking = masking * bands[band].from_above + powers[band];
    const float size = size_for((masking + from_below[band]) * bands[band].weight);
    for (uint32_t bin = band > 0 ? bands[band - 1].end : 0; bin < bands[band].end; ++bin) {
      bins[indices[bin]] = size;
    }
  }
}

/// A factor of i delays by half the FFT's length, which brings the pulse's top to the middle.
static void delay_spectrum(MaskedPulse* pulse, bool by_half_a_frame) {
  for (size_t tile = 0; tile < pulse->tiles; ++tile) {
    const Tile* const delay = &pulse->half_delay[tile];
    for (size_t i = 0; i < TILE; i += LANES) {
      const Floats size = load(pulse->spectrum[tile].re + i);
      store(pulse->work[tile].re + i, by_half_a_frame ? -size * load(delay->im + i) : splat(0.0f));
      store(pulse->work[tile].im + i, by_half_a_frame ? size * load(delay->re + i) : size);
    }
  }
}

void KERNEL(pulse_shape)(MaskedPulse* pulse) {
  const size_t half = (size_t)pulse->tiles * TILE;
  const size_t reach = pulse->reach;
  float scale = 0.0f;
  for (uint32_t phase = 0; phase < pulse->phases; ++phase) {
    delay_spectrum(pulse, phase > 0);
    transform_back(pulse);
    scale = phase > 0 ? scale : 1.0f / pulse->work->im[0];
    for (size_t i = 0; i < 2 * reach; i += LANES) {
      store(pulse->shapes[phase] - reach + i, load(frame_in(pulse->work, half, half - reach + i)) *
                                                  scale * load(pulse->tapers[phase] + i));
    }
  }
}
