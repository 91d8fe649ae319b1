// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Pools windows, energy and peaks.

#include "normalize/level_sum.h"

#include "dsp/base/maths.h"

static const double absolute_gate_lufs = -70.0;

void level_sum_add(LevelSum* sum, const Meters* meters, const Figures* figures) {
  loudness_histogram_merge(&sum->windows, &meters->loudness.momentary_windows);
  sum->has_window |= meters_have_window(meters);
  sum->energy += figures->seconds * db_to_gain(2.0 * loudness_ungated(&meters->loudness));
  sum->seconds += figures->seconds;
  sum->peak = fmax(sum->peak, db_to_gain(figures->true_peak));
}

Level level_sum_read(const LevelSum* sum) {
  const double peak_db = gain_to_db(sum->peak);
  if (sum->has_window || sum->energy == 0.0) {
    return (Level){loudness_histogram_integrated(&sum->windows), peak_db};
  }
  const double mean_lufs = 0.5 * gain_to_db(sum->energy / sum->seconds);
  return (Level){mean_lufs > absolute_gate_lufs ? mean_lufs : -HUGE_VAL, peak_db};
}
