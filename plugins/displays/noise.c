// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The slope of the spectrum.

#include "displays/displays.h"

static const struct {
  float rise; ///< From 20 Hz to 20 kHz, where brown and violet take the picture's height
  Ink ink;
} looks[COLOR_COUNT] = {
    [COLOR_WHITE] = {0.0f, INK_WHITE},    [COLOR_PINK] = {-0.5f, 0xFFFF8FB8U},
    [COLOR_BROWN] = {-1.0f, 0xFFC98F5AU}, [COLOR_BLUE] = {0.5f, 0xFF62A8FFU},
    [COLOR_VIOLET] = {1.0f, 0xFFB88CFFU},
};

void noise_display_draw(const void* values, const View* view, Canvas* canvas) {
  const NoiseControls* const controls = values;
  for (int hz = 100; hz <= 10000; hz *= 10) {
    canvas_rule_down(canvas, display_octave_place(hz, 20.0));
  }
  const Color color = (Color)controls->color;
  const float heights[] = {0.5f - 0.45f * looks[color].rise, 0.5f + 0.45f * looks[color].rise};
  const Ink ink = display_ink(view, looks[color].ink);
  canvas_area(canvas, heights, 2, 0.0f, ink_thinned(ink));
  canvas_curve(canvas, heights, 2, ink);
}
