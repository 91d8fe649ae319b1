// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The live waveform.

#include "displays/displays.h"

void waveform_display_draw(const void* controls, const View* view, Canvas* canvas) {
  (void)controls;
  float peak = 1.2f; // Room for a band-limited edge, so that the scale holds still for most waves
  for (int i = 0; i < SCOPE_POINTS; ++i) {
    peak = fmaxf(peak, fabsf(view->traces[0][i]));
  }
  float heights[SCOPE_POINTS];
  for (int i = 0; i < SCOPE_POINTS; ++i) {
    heights[i] = 0.5f + 0.5f * view->traces[0][i] / peak;
  }
  const Ink ink = display_ink(view, INK_TEAL);
  canvas_rule_across(canvas, 0.5f);
  display_filled_curve(canvas, heights, SCOPE_POINTS, 0.5f, ink);
}
