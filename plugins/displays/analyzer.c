// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The levels of the third octaves, from 20 Hz to 20 kHz.

#include "displays/displays.h"
#include "dsp/analysis/figures.h"

void analyzer_display_draw(const void* values, const View* view, Canvas* canvas) {
  const AnalyzerControls* const controls = values;
  for (int decade = 2; decade <= 4; ++decade) {
    canvas_rule_down(canvas,
                     display_octave_position(pow(10.0, decade), AUDIO_LOW_HZ, AUDIO_HIGH_HZ));
  }
  float heights[THIRD_OCTAVES];
  for (int band = 0; band < THIRD_OCTAVES; ++band) {
    heights[band] =
        (float)clamp((double)(1.0f + view->traces[0][band] / controls->range), 0.0, 1.0);
  }
  display_filled_curve(canvas, heights, THIRD_OCTAVES, 0.0f, display_ink(view, INK_TEAL));
}
