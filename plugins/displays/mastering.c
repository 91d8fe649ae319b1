// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The last five seconds of loudness about the target, under those of gain reduction.

#include "displays/mastering.h"

/// The first trace is the limiter's own.
enum { REDUCTION, MOMENTARY, SHORT_TERM };

/// Loudness lies under this height, and reduction hangs over it.
static const float divide = 0.68f;

/// The EBU's "+9" scale: from 18 LU under the target to 9 over it.
static float height_of(float lufs, float target) {
  return divide * (float)clamp((double)(lufs - target + 18.0f) / 27.0, 0.0, 1.0);
}

/// Counted up from silence, which a view that starts zeroed then shows.
static void add_loudness(float* trace, float lufs) {
  display_append(trace, fmaxf(lufs - (float)SILENT_DB, 0.0f));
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

/// A line every 3 dB, down to 12.
static void draw_reduction(const View* view, Canvas* canvas) {
  const float height_per_db = (1.0f - divide) / 12.0f;
  for (int db = 3; db <= 12; db += 3) {
    canvas_rule_across(canvas, 1.0f - height_per_db * (float)db);
  }
  float heights[SCOPE_POINTS];
  for (int i = 0; i < SCOPE_POINTS; ++i) {
    heights[i] = fmaxf(1.0f - height_per_db * view->traces[REDUCTION][i], 0.0f);
  }
  display_filled_curve(canvas, heights, SCOPE_POINTS, 1.0f, display_ink(view, INK_AMBER));
}

void mastering_display_draw(const void* values, const View* view, Canvas* canvas) {
  const MasteringControls* const controls = values;
  const float target = controls->target;
  draw_reduction(view, canvas);

  const Ink ink = display_ink(view, INK_TEAL);
  float heights[SCOPE_POINTS];
  find_heights(view->traces[MOMENTARY], target, heights);
  canvas_area(canvas, heights, SCOPE_POINTS, 0.0f, ink_thinned(ink));
  find_heights(view->traces[SHORT_TERM], target, heights);
  canvas_curve(canvas, heights, SCOPE_POINTS, ink);

  const Ink mark = display_ink(view, INK_WHITE);
  const float target_line[2] = {height_of(target, target), height_of(target, target)};
  canvas_curve(canvas, target_line, 2, mark);
  canvas_dot(canvas, 0.97f, height_of(controls->integrated, target), mark);
}
