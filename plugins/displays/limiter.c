// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The last five seconds of gain reduction.

#include "displays/displays.h"

/// Reduction hangs from the top. The square root gives the first few dB most of the room.
static float height_of(float reduction_db) {
  return 1.0f - sqrtf(reduction_db / 24.0f);
}

void limiter_display_add(View* view, float reduction_db) {
  display_append(view->traces[0], reduction_db);
}

void limiter_display_draw(const void* controls, const View* view, Canvas* canvas) {
  (void)controls;
  static const float ruled_db[] = {1.0f, 3.0f, 6.0f, 12.0f};
  for (size_t i = 0; i < sizeof(ruled_db) / sizeof(ruled_db[0]); ++i) {
    canvas_rule_across(canvas, height_of(ruled_db[i]));
  }
  float heights[SCOPE_POINTS];
  for (int i = 0; i < SCOPE_POINTS; ++i) {
    heights[i] = height_of(view->traces[0][i]);
  }
  display_filled_curve(canvas, heights, SCOPE_POINTS, 1.0f, display_ink(view, INK_AMBER));
}
