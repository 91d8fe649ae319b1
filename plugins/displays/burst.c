// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// One burst, over a dot that shows how much of the period has passed.

#include "displays/displays.h"

/// More would blur, and so only the outline is drawn.
static const float max_cycles = 16.0f;

void burst_display_draw(const void* values, const View* view, Canvas* canvas) {
  const BurstControls* const controls = values;
  const bool is_dense = controls->cycles > max_cycles;
  const Ink ink = display_ink(view, INK_TEAL);
  canvas_rule_across(canvas, 0.5f);
  for (int side = 0; side <= is_dense; ++side) {
    float heights[SCOPE_POINTS];
    for (int i = 0; i < SCOPE_POINTS; ++i) {
      const double position = 1.2 * (double)display_position_of(i) - 0.1;
      const double wave =
          is_dense ? 1.0 - 2.0 * side : sin(2.0 * M_PI * (double)controls->cycles * position);
      heights[i] =
          (float)(0.5 + 0.42 * wave * burst_window_at((BurstWindow)controls->window, position));
    }
    display_filled_curve(canvas, heights, SCOPE_POINTS, 0.5f, ink);
  }
  canvas_dot(canvas, view->position, 0.0f, display_ink(view, INK_WHITE));
}
