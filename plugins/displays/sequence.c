// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Each curve is scaled to its own highest value.

#include "displays/sequence.h"

#include "displays/displays.h"

enum { CARRIER, BEAT, LEVEL };

static void scale_to(float* trace, float height) {
  float highest = 0.0f;
  for (int i = 0; i < SCOPE_POINTS; ++i) {
    highest = fmaxf(highest, trace[i]);
  }
  for (int i = 0; highest > 0.0f && i < SCOPE_POINTS; ++i) {
    trace[i] = trace[i] / highest * height;
  }
}

void sequence_display_trace(const FileSummary* summary, float traces[VIEW_TRACES][SCOPE_POINTS]) {
  for (int curve = CARRIER; curve <= LEVEL; ++curve) {
    for (int i = 0; i < SCOPE_POINTS; ++i) {
      traces[curve][i] =
          fabsf(summary->curves[curve][(2 * i + 1) * SUMMARY_POINTS / (2 * SCOPE_POINTS)]);
    }
  }
  // Heights that differ keep steady curves apart.
  scale_to(traces[CARRIER], 0.95f);
  scale_to(traces[BEAT], 0.75f);
  scale_to(traces[LEVEL], 0.5f);
}

void sequence_display_draw(const void* controls, const View* view, Canvas* canvas) {
  (void)controls;
  canvas_area(canvas, view->traces[LEVEL], SCOPE_POINTS, 0.0f, ink_thinned(INK_GREY));
  canvas_rule_down(canvas, view->position);
  canvas_curve(canvas, view->traces[CARRIER], SCOPE_POINTS, display_ink(view, INK_TEAL));
  canvas_curve(canvas, view->traces[BEAT], SCOPE_POINTS, display_ink(view, INK_AMBER));
  const int point = (int)lroundf(view->position * (SCOPE_POINTS - 1));
  canvas_dot(canvas, view->position, view->traces[BEAT][point], display_ink(view, INK_WHITE));
}
