// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A line for each tone, at its pitch and its share of the level.

#include "displays/displays.h"

static const double height_db = 80.0;

void multitone_display_draw(const void* values, const View* view, Canvas* canvas) {
  const MultitoneSettings settings = multitone_settings_of(values);
  const ToneSet set = tone_set_new(&settings, HUGE_VAL);
  const double lowest_hz = 0.8 * fmin(20.0, set.hz[0]);
  const double highest_hz = 1.25 * fmax(20000.0, set.hz[set.count - 1]);
  for (int hz = 100; hz <= 10000; hz *= 10) {
    canvas_rule_down(canvas, display_octave_position(hz, lowest_hz, highest_hz));
  }
  for (uint32_t k = 0; k < set.count; ++k) {
    canvas_stem(canvas, display_octave_position(set.hz[k], lowest_hz, highest_hz),
                (float)(0.9 + gain_to_db((double)set.gains[k]) / height_db),
                display_ink(view, INK_TEAL));
  }
}
