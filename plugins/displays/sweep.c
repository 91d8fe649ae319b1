// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Frequency over one period, and the view's position along it.

#include "displays/displays.h"

/// The picture spans the audible band, and more if the sweep does.
static float height_of(const SweepLeg* leg, double hz) {
  return display_octave_position(hz, fmin(20.0, fmin(leg->from, leg->to)),
                                 fmax(20000.0, fmax(leg->from, leg->to)));
}

static float height_at(const SweepLeg* leg, float position) {
  return height_of(leg, sweep_leg_at(leg, (double)position).frequency);
}

void sweep_display_draw(const void* values, const View* view, Canvas* canvas) {
  const SweepControls* const controls = values;
  const SweepLeg leg =
      sweep_leg((SweepShape)controls->shape, (double)controls->start, (double)controls->end, 1.0);
  for (int hz = 100; hz <= 10000; hz *= 10) {
    canvas_rule_across(canvas, height_of(&leg, hz));
  }
  float heights[SCOPE_POINTS];
  for (int i = 0; i < SCOPE_POINTS; ++i) {
    heights[i] = height_at(&leg, display_position_of(i));
  }
  const Ink ink = display_ink(view, INK_TEAL);
  display_filled_curve(canvas, heights, SCOPE_POINTS, 0.0f, ink);
  canvas_dot(canvas, view->position, height_at(&leg, view->position), display_ink(view, INK_WHITE));
}
