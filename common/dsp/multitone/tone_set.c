// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/multitone/tone_set.h"

#include <string.h>

ToneSet tone_set_new(const MultitoneSettings* settings, double rate) {
  const double low = round(fmin(settings->low_hz, settings->high_hz));
  const double high = round(fmax(settings->low_hz, settings->high_hz));
  const uint32_t tones = min_u32(settings->tones, (uint32_t)(high - low) + 1);
  ToneSet set = {0};
  double hz = 0.0;
  for (; set.count < tones; ++set.count) {
    const double position = (double)set.count / max_u32(tones - 1, 1);
    hz = fmax(round(low * pow(high / low, position)), hz + 1.0);
    if (hz > FASTEST_TONE * rate) {
      break;
    }
    set.hz[set.count] = (uint32_t)hz;
    set.gains[set.count] =
        (float)db_to_gain(position * settings->tilt_db - fmax(settings->tilt_db, 0.0));
  }
  return set;
}

double tone_set_rms(const ToneSet* set) {
  double power = 0.0;
  for (uint32_t k = 0; k < set->count; ++k) {
    power += 0.5 * (double)set->gains[k] * (double)set->gains[k];
  }
  return sqrt(power);
}

void tone_bank_start(ToneBank* bank, const ToneSet* set, double rate, int64_t frame) {
  bank->count = set->count;
  for (uint32_t k = 0; k < set->count; ++k) {
    const uint64_t step = phase_of_fraction(set->hz[k] / rate);
    bank->phasors[k] =
        (Phasor){((uint64_t)set->phases[k] << 32U) + (uint64_t)frame * step, step, 0};
    bank->gains[k] = set->gains[k];
  }
}

void tone_bank_render(ToneBank* bank, CpuPath path, float* out, uint32_t frames) {
  if (bank->count == 0) {
    memset(out, 0, frames * sizeof(float));
    return;
  }
  ON_PATH(path, steady_sine_sum)(bank->sines, bank->phasors, bank->gains, bank->count, out, frames);
  for (uint32_t k = 0; k < bank->count; ++k) {
    bank->phasors[k].phase += frames * bank->phasors[k].step;
  }
}
