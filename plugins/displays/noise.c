// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The slope and the band of the spectrum.

#include "displays/displays.h"

static const Ink inks[COLOR_COUNT] = {INK_WHITE, 0xFFFF8FB8U, 0xFFC98F5AU, 0xFF62A8FFU,
                                      0xFFB88CFFU};

/// Brown and violet take nearly all of the picture's height.
static const double height_db = 66.7;

void noise_display_draw(const void* values, const View* view, Canvas* canvas) {
  const NoiseControls* const controls = values;
  const Color color = (Color)controls->color;
  const BandLimits limits = band_limits((double)controls->low, (double)controls->high);
  const double lowest_hz = limits.high_hz > 0.0 ? clamp(0.25 * limits.high_hz, 0.25, 20.0) : 20.0;
  for (int hz = 100; hz <= 10000; hz *= 10) {
    canvas_rule_down(canvas, display_octave_position(hz, lowest_hz, 20000.0));
  }
  float heights[SCOPE_POINTS];
  float top = -HUGE_VALF;
  for (int i = 0; i < SCOPE_POINTS; ++i) {
    const double hz = lowest_hz * pow(20000.0 / lowest_hz, (double)display_position_of(i));
    const double power = pow(hz, color_exponent(color)) * band_power_at(limits, hz);
    heights[i] = (float)(10.0 * log10(power) / height_db);
    top = fmaxf(top, heights[i]);
  }
  const float peak = 0.5f + 0.225f * (float)fabs(color_exponent(color));
  for (int i = 0; i < SCOPE_POINTS; ++i) {
    heights[i] = fmaxf(0.0f, heights[i] - top + peak);
  }
  display_filled_curve(canvas, heights, SCOPE_POINTS, 0.0f, display_ink(view, inks[color]));
}
