// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/chaos/resampler.h"

#include "dsp/base/kaiser.h"
#include "dsp/base/memory.h"

#include <math.h>

/// Flat to 0.33 of the band and 65 dB down from 0.58. That is enough, for up there even the highest
/// note's harmonics are 45 dB down. The band is the rate, up to this:
static const double widest_band = 64000.0;
static const double cutoff = 0.455;
static const double length_in_frames = 16.0;
static const double beta = 6.2;

bool resampler_init(ChaosResampler* resampler, double rate) {
  const double band = fmin(rate, widest_band) / CHAOS_RATE;
  const uint32_t taps = round_up(frames_in(length_in_frames, 1.0 / band), RESAMPLER_SUMS);
  *resampler = (ChaosResampler){
      .rows = memory_new((size_t)(RESAMPLER_PHASES + 1) * taps * sizeof(float)),
      .taps = taps,
      .step = llround(0x1p32 * CHAOS_RATE / rate),
  };
  if (!resampler->rows) {
    return false;
  }
  const KaiserLowpass lowpass = {cutoff * band, 0.5 * taps, beta};
  for (size_t phase = 0; phase <= RESAMPLER_PHASES; ++phase) {
    const double first_t = 1.0 - lowpass.reach - (double)phase / RESAMPLER_PHASES;
    kaiser_taps(&lowpass, first_t, resampler->rows + phase * taps, taps);
  }
  return delay_line_init(&resampler->lines[0], taps, CHAOS_TICK) &&
         delay_line_init(&resampler->lines[1], taps, CHAOS_TICK);
}

void resampler_free(ChaosResampler* resampler) {
  memory_free(resampler->rows);
  delay_line_free(&resampler->lines[0]);
  delay_line_free(&resampler->lines[1]);
}

void resampler_start(ChaosResampler* resampler) {
  delay_line_clear(&resampler->lines[0]);
  delay_line_clear(&resampler->lines[1]);
  // The first frame lies on the first sample, at every rate.
  resampler->next = (int64_t)(resampler->taps / 2) << 32U;
}

void resampler_extend(ChaosResampler* resampler, float* sides[2]) {
  sides[0] = delay_line_extend(&resampler->lines[0], CHAOS_TICK);
  sides[1] = delay_line_extend(&resampler->lines[1], CHAOS_TICK);
  resampler->next -= (int64_t)CHAOS_TICK << 32U;
}
