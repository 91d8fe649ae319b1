// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The bands, the windows and the order of the bins.

#include "dsp/mastering/pulse.h"

#include "dsp/base/maths.h"
#include "dsp/base/memory.h"

/// Closer to half the rate, the points between samples are not known well enough.
static const double highest_share_of_rate = 0.46;

/// How fast masking falls off, for each Bark. Upwards the ear's is less steep, but only when loud.
static const double upward_slope_db = 24.0;
static const double downward_slope_db = 27.0;

static double bark_of(double hz) {
  return 7.0 * asinh(hz / 650.0);
}

static float power_of(double db) {
  return (float)db_to_gain(2.0 * db);
}

static void lay_out_bands(MaskedPulse* pulse, double rate) {
  const uint32_t bins = pulse->tiles * TILE;
  const double bin_hz = rate / (2 * bins);
  const uint32_t used = (uint32_t)(2.0 * highest_share_of_rate * bins);
  double last_bark = 0.0;
  for (uint32_t first = 0, end = 0; first < used; first = end) {
    const double edge = bark_of(first * bin_hz) + 0.5;
    do {
      ++end;
    } while (end < used && bark_of((end + 0.5) * bin_hz) < edge);
    const double hz = 0.5 * (first + end) * bin_hz;
    const double bark = bark_of(hz);
    const double bark_hz = hypot(hz, 650.0) / 7.0;
    MaskingBand* const band = &pulse->bands[pulse->band_count++];
    *band = (MaskingBand){
        .end = end,
        .from_below = power_of(-upward_slope_db * (bark - last_bark)),
        .weight = power_of(-fmax(3.0, bark / 4.0)) * (float)(bark_hz / 100.0),
    };
    if (first > 0) {
      band[-1].from_above = power_of(-downward_slope_db * (bark - last_bark));
    }
    last_bark = bark;
  }
}

/// The FFT leaves its bins in no order. The spectrum of a delay by one frame shows their angles.
static void find_bins(MaskedPulse* pulse) {
  const uint32_t bins = pulse->tiles * TILE;
  pulse->work->re[1] = 1.0f;
  ON_PATH(pulse->path, pulse_transform)(pulse);
  for (uint32_t tile = 0; tile < pulse->tiles; ++tile) {
    for (uint32_t i = 0; i < TILE; ++i) {
      const double angle =
          atan2((double)pulse->spectrum[tile].im[i], (double)pulse->spectrum[tile].re[i]);
      pulse->indices[(uint32_t)(fabs(angle) / M_PI * bins)] = 2 * TILE * tile + i;
      pulse->half_delay[tile].re[i] = (float)cos(angle / 2.0);
      pulse->half_delay[tile].im[i] = (float)sin(angle / 2.0);
    }
  }
}

bool pulse_init(MaskedPulse* pulse, uint32_t reach, uint32_t phases, double rate, CpuPath path) {
  size_t tiles = 1;
  while (tiles * TILE < reach) {
    tiles *= 4;
  }
  const size_t shape_floats = (size_t)4 * reach;
  const size_t phase_floats = shape_floats + (size_t)2 * reach;
  *pulse = (MaskedPulse){
      .reach = reach,
      .phases = phases,
      .indices = memory_new(tiles * TILE * sizeof(uint32_t)),
      .work = memory_new(3 * tiles * sizeof(Tile)),
      .tiles = (uint32_t)tiles,
      .floats = memory_new(phases * phase_floats * sizeof(float)),
      .path = path,
  };
  if (!pulse->indices || !pulse->work || !pulse->floats) {
    return false;
  }
  pulse->spectrum = pulse->work + tiles;
  pulse->half_delay = pulse->spectrum + tiles;
  for (uint32_t phase = 0; phase < phases; ++phase) {
    pulse->shapes[phase] = pulse->floats + phase * phase_floats + shape_floats / 2;
    pulse->tapers[phase] = pulse->floats + phase * phase_floats + shape_floats;
    for (uint32_t i = 0; i < 2 * reach; ++i) {
      pulse->tapers[phase][i] = (float)(0.5 - 0.5 * cos(M_PI * (i - 0.5 * phase) / reach));
    }
  }
  fft_prepare();
  lay_out_bands(pulse, rate);
  find_bins(pulse);
  return true;
}

void pulse_free(MaskedPulse* pulse) {
  memory_free(pulse->indices);
  memory_free(pulse->work);
  memory_free(pulse->floats);
}
