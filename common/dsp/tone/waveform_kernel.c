// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The sharp waves, to which the residuals are added.

#include "dsp/mix/mixer_lanes.h"
#include "dsp/tone/waveform_lanes.h"

/// Of a wave whose width stands still: the part of its cycle before the trailing edge, or after.
typedef struct {
  Floats level; ///< Of a pulse; or a triangle's slope
  Words centre; ///< The phase at which a triangle crosses 0
} WaveSegment;

ALWAYS_INLINE WaveSegment part_of(Wave wave, uint32_t start, uint32_t length, double sign) {
  const double level = wave == WAVE_SQUARE ? 2.0 - 0x1p-31 * length : 2.0 / length;
  return (WaveSegment){splat((float)(sign * level)), (Words){0} + start + length / 2};
}

/// The same as sharp_plus(), with what depends on the width worked out beforehand.
ALWAYS_INLINE Floats steady_plus(Floats residual, Wave wave, Words leading, uint32_t width,
                                 const WaveSegment parts[2]) {
  const Ints is_first = (Ints)(leading - HALF_CYCLE) < (int32_t)(width - HALF_CYCLE);
  const Floats level = choose(is_first, parts[0].level, parts[1].level);
  if (wave == WAVE_SQUARE) {
    return level + residual;
  }
  const Words centre = (Words)choose(is_first, (Floats)parts[0].centre, (Floats)parts[1].centre);
  return mul_add(to_floats((Ints)(leading - centre)), level, residual);
}

/// Onto the audio, or if that is NULL, into `out`.
ALWAYS_INLINE void draw(Waveform* waveform, Wave wave, bool moving, float* out, const Audio* audio,
                        const Floats gains[2], size_t frames) {
  const uint32_t* const leading = waveform->leading + WAVEFORM_NOW;
  const uint32_t* const trailing = waveform->trailing + WAVEFORM_NOW;
  float* const residuals = waveform->residuals + WAVEFORM_NOW;
  const uint32_t width = waveform_width(waveform, WAVEFORM_NOW);
  const WaveSegment parts[2] = {part_of(wave, 0, width, 1.0), part_of(wave, width, -width, -1.0)};
  for (size_t first = 0; first < frames; first += BATCH_FRAMES) {
    Floats sound[BATCH];
#pragma GCC unroll 4
    for (size_t v = 0; v < BATCH; ++v) {
      const size_t i = first + v * LANES;
      const Floats residual = load(residuals + i);
      const Words phases = load_words(leading + i);
      sound[v] = moving ? sharp_plus(residual, wave, phases, load_words(trailing + i))
                        : steady_plus(residual, wave, phases, width, parts);
      store(residuals + i, splat(0.0f));
      if (!audio) {
        store(out + i, sound[v]);
      }
    }
    if (audio) {
      add_batch(audio, first, sound, sound, gains);
    }
  }
#pragma GCC unroll 16
  for (size_t i = 0; i < LONG_EDGE_TAPS; i += LANES) {
    store(residuals + i, load(residuals + frames + i));
    store(residuals + frames + i, splat(0.0f));
  }
}

void KERNEL(waveform_draw)(Waveform* waveform, float* out, uint32_t frames, bool moving) {
  if (waveform->wave == WAVE_SAW) {
    draw(waveform, WAVE_SAW, true, out, NULL, NULL, frames);
  } else if (waveform->wave == WAVE_SQUARE && moving) {
    draw(waveform, WAVE_SQUARE, true, out, NULL, NULL, frames);
  } else if (waveform->wave == WAVE_SQUARE) {
    draw(waveform, WAVE_SQUARE, false, out, NULL, NULL, frames);
  } else if (moving) {
    draw(waveform, WAVE_TRIANGLE, true, out, NULL, NULL, frames);
  } else {
    draw(waveform, WAVE_TRIANGLE, false, out, NULL, NULL, frames);
  }
}

void KERNEL(waveform_trail)(Waveform* waveform, uint32_t width, uint32_t frames) {
  for (size_t i = WAVEFORM_NEW; i < WAVEFORM_NEW + frames; i += LANES) {
    store_words(waveform->trailing + i, load_words(waveform->leading + i) - width);
  }
}

void KERNEL(waveform_centre)(const Waveform* waveform, uint32_t* phases, uint32_t frames) {
  for (size_t i = 0; i < frames; i += LANES) {
    const Words leading = load_words(waveform->leading + WAVEFORM_NOW + i);
    const Words trailing = load_words(waveform->trailing + WAVEFORM_NOW + i);
    store_words(phases + i, leading - ((leading - trailing) >> 1U));
  }
}

/// Keeps the phases of every edge whose residual can still be heard, and of one frame before.
static inline void keep_recent(uint32_t* to, const uint32_t* from, uint32_t behind) {
#pragma GCC unroll 18
  for (size_t i = WAVEFORM_NOW - GRAIN - LANES; i < WAVEFORM_NEW; i += LANES) {
    store_words(to + i, load_words(from + i) - behind);
  }
}

void KERNEL(waveform_move_on)(Waveform* waveform, uint32_t frames, bool moving) {
  if (waveform->wave != WAVE_SAW && moving) {
    keep_recent(waveform->trailing, waveform->trailing + frames, 0);
  } else if (waveform->wave != WAVE_SAW) {
    keep_recent(waveform->trailing, waveform->leading + frames,
                waveform_width(waveform, WAVEFORM_NOW));
  }
  keep_recent(waveform->leading, waveform->leading + frames, 0);
}

void KERNEL(waveform_add)(Waveform* waveform, const float gains[2], const Audio* audio,
                          uint32_t frames) {
  KERNEL(waveform_steady_edges)(waveform, frames);
  const Audio buffers = *audio;
  const Floats gain_lanes[2] = {splat(gains[0]), splat(gains[1])};
  if (waveform->wave == WAVE_SAW) {
    draw(waveform, WAVE_SAW, true, NULL, &buffers, gain_lanes, frames);
  } else if (waveform->wave == WAVE_SQUARE) {
    draw(waveform, WAVE_SQUARE, false, NULL, &buffers, gain_lanes, frames);
  } else {
    draw(waveform, WAVE_TRIANGLE, false, NULL, &buffers, gain_lanes, frames);
  }
  KERNEL(waveform_move_on)(waveform, frames, false);
}
