// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "chaos/resampler.h"

#include "base/kaiser.h"
#include "base/maths.h"
#include "base/memory.h"

static const double high_pass_hz = 10.0;

/// Flat to 0.375 of the band and 70 dB down from 0.56. That is enough, for up there even the
/// highest note's harmonics are 45 dB down. The band is the rate, up to this:
static const double widest_band = 64000.0;
static const double cutoff = 0.467;
static const double length_in_frames = 24.0;
static const double beta = 7.0;

bool resampler_init(Resampler* resampler, double rate) {
  const double band = fmin(rate, widest_band) / CHAOS_RATE;
  const uint32_t taps = round_up(frames_in(length_in_frames, 1.0 / band), RESAMPLER_SUMS);
  *resampler = (Resampler){
      .rows = memory_new((size_t)(RESAMPLER_PHASES + 1) * taps * sizeof(float)),
      .taps = taps,
      .step = llround(0x1p32 * CHAOS_RATE / rate),
      .rumble_share = 1.0 - decay_factor(rate / (2.0 * M_PI * high_pass_hz)),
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

void resampler_free(Resampler* resampler) {
  free(resampler->rows);
  delay_line_free(&resampler->lines[0]);
  delay_line_free(&resampler->lines[1]);
}

void resampler_start(Resampler* resampler) {
  delay_line_clear(&resampler->lines[0]);
  delay_line_clear(&resampler->lines[1]);
  // The first frame lies on the first sample, at every rate.
  resampler->next = (int64_t)(resampler->taps / 2) << 32U;
  resampler->rumble = pair_of(0.0);
}

void resampler_extend(Resampler* resampler, float* sides[2]) {
  sides[0] = delay_line_extend(&resampler->lines[0], CHAOS_TICK);
  sides[1] = delay_line_extend(&resampler->lines[1], CHAOS_TICK);
  resampler->next -= (int64_t)CHAOS_TICK << 32U;
}
