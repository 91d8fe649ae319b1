// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The view's first trace holds the response's outline, and its position the length in seconds.

#include "convolver/display.h"

#include "displays/displays.h"

#include <string.h>

enum { RANGE_DB = 72, RULED_DB = 24 };

void convolver_display_observe(const ResponseAsset* asset, double rate, View* view) {
  memcpy(view->traces[0], asset->response->outline, sizeof(asset->response->outline));
  const uint32_t frames = asset->is_room ? room_frames(asset->room, rate) : asset->response->frames;
  view->position = (float)(frames / rate);
}

/// Rules each 0.01, 0.1, 1 or 10 s, and returns the time across: 3 or 10 of those.
static float draw_grid(Canvas* canvas, float seconds) {
  const float step = powf(10.0f, fmaxf(ceilf(log10f(seconds)) - 1.0f, -2.0f));
  const int steps = seconds > 3.0f * step ? 10 : 3;
  for (int i = 1; i < steps; ++i) {
    canvas_rule_down(canvas, (float)i / (float)steps);
  }
  for (int db = RULED_DB; db < RANGE_DB; db += RULED_DB) {
    canvas_rule_across(canvas, (float)db / RANGE_DB);
  }
  return step * (float)steps;
}

/// The energy at a place from 0 to 1 in the response's length, in dB.
static float level_at(const float* outline, float position) {
  const float point = position * (OUTLINE_POINTS - 1);
  const int before = (int)fminf(point, OUTLINE_POINTS - 2);
  const float share = point - (float)before;
  return 10.0f * ((1.0f - share) * log10f(outline[before] + 1e-30f) +
                  share * log10f(outline[before + 1] + 1e-30f));
}

void convolver_display_draw(const void* values, const View* view, Canvas* canvas) {
  const ConvolverControls* const controls = values;
  const float predelay = controls->predelay / 1000.0f;
  const float length = fmaxf(view->position, 1e-3f);
  const float span = draw_grid(canvas, predelay + length);
  float peak = 1e-20f;
  for (int i = 0; i < OUTLINE_POINTS; ++i) {
    peak = fmaxf(peak, view->traces[0][i]);
  }
  float heights[SCOPE_POINTS] = {0};
  for (int i = 0; i < SCOPE_POINTS; ++i) {
    const float position = (display_position_of(i) * span - predelay) / length;
    if (position >= 0.0f && position <= 1.0f) {
      const float db = level_at(view->traces[0], position) - 10.0f * log10f(peak);
      heights[i] = fmaxf(0.0f, 1.0f + db / RANGE_DB);
    }
  }
  const Ink ink = display_ink(view, INK_TEAL);
  canvas_area(canvas, heights, SCOPE_POINTS, 0.0f, ink_thinned(ink));
  canvas_curve(canvas, heights, SCOPE_POINTS, ink);
}
