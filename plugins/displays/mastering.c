// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The last five seconds of loudness about the target, under those of gain reduction.

#include "displays/mastering.h"

#include <string.h>

/// The first trace is the limiter's own.
enum { MOMENTARY = 1, SHORT_TERM };

/// The EBU's "+9" scale: from 18 LU under the target to 9 over it.
static float height_of(float lufs, float target) {
  return (float)clamp((double)(lufs - target + 18.0f) / 27.0, 0.0, 1.0);
}

/// Counted up from silence, which a view that starts zeroed then shows.
static void add_loudness(float* trace, float lufs) {
  memmove(trace, trace + 1, (SCOPE_POINTS - 1) * sizeof(float));
  trace[SCOPE_POINTS - 1] = fmaxf(lufs - (float)SILENT_DB, 0.0f);
}

static void find_heights(const float* trace, float target, float* heights) {
  for (int i = 0; i < SCOPE_POINTS; ++i) {
    heights[i] = height_of(trace[i] + (float)SILENT_DB, target);
  }
}

void mastering_display_observe(const void* plugin, const void* values, View* view) {
  (void)plugin;
  const MasteringControls* const controls = values;
  limiter_display_add(view, controls->reduction);
  add_loudness(view->traces[MOMENTARY], controls->momentary);
  add_loudness(view->traces[SHORT_TERM], controls->short_term);
}

void mastering_display_draw(const void* values, const View* view, Canvas* canvas) {
  const MasteringControls* const controls = values;
  const float target = controls->target;
  limiter_display_draw(values, view, canvas);

  const Ink ink = display_ink(view, INK_TEAL);
  float heights[SCOPE_POINTS];
  find_heights(view->traces[MOMENTARY], target, heights);
  canvas_area(canvas, heights, SCOPE_POINTS, 0.0f, ink_thinned(ink));
  find_heights(view->traces[SHORT_TERM], target, heights);
  canvas_curve(canvas, heights, SCOPE_POINTS, ink);

  const Ink mark = display_ink(view, INK_WHITE);
  const float target_line[2] = {height_of(target, target), height_of(target, target)};
  canvas_curve(canvas, target_line, 2, ink_thinned(mark));
  canvas_dot(canvas, 0.97f, height_of(controls->integrated, target), mark);
}
