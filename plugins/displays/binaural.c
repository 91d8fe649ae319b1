// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Each ear's tone over one beat, and the view's position in that beat.

#include "displays/displays.h"

/// A real beat spans too many cycles to draw, so the picture has this many.
static const float carrier_cycles = 7.0f;

static void draw_wave(Canvas* canvas, float centre, float cycles, const float* sizes, Ink ink) {
  float heights[SCOPE_POINTS];
  for (int i = 0; i < SCOPE_POINTS; ++i) {
    heights[i] = centre + sizes[i] * sinf(2.0f * (float)M_PI * cycles * display_position_of(i));
  }
  canvas_curve(canvas, heights, SCOPE_POINTS, ink);
}

/// How loud the sum of the ears is, at a place in the beat.
static float loudness_at(BeatMode mode, float position) {
  const float swing = cosf((float)M_PI * position);
  return mode == BEAT_ISOCHRONIC ? (float)clamp((double)(2.0f * swing * swing) - 0.5, 0.0, 1.0)
                                 : fabsf(swing);
}

void binaural_display_draw(const void* values, const View* view, Canvas* canvas) {
  const BinauralControls* const controls = values;
  const BeatMode mode = (BeatMode)controls->mode;
  float beat[SCOPE_POINTS];
  float sizes[SCOPE_POINTS];
  for (int i = 0; i < SCOPE_POINTS; ++i) {
    const float loudness = loudness_at(mode, display_position_of(i));
    beat[i] = 0.28f * loudness;
    sizes[i] = 0.14f * (mode == BEAT_BINAURAL ? 1.0f : loudness);
  }
  const float apart = mode == BEAT_BINAURAL ? copysignf(0.5f, controls->beat) : 0.0f;
  draw_wave(canvas, 0.85f, carrier_cycles + apart, sizes, display_ink(view, INK_TEAL));
  draw_wave(canvas, 0.5f, carrier_cycles - apart, sizes, display_ink(view, INK_AMBER));

  const Ink ink = display_ink(view, INK_WHITE);
  canvas_area(canvas, beat, SCOPE_POINTS, 0.0f, ink_thinned(ink));
  canvas_dot(canvas, view->position, 0.28f * loudness_at(mode, view->position), ink);
}
