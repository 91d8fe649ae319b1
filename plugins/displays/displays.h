// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The pictures that hosts show in a mixer strip or a patchbay.

#pragma once

#include "dsp.h"
#include "plugin/plugin.h"
#include "port_tables.h"

#include <string.h>

void waveform_display_draw(const void* controls, const View* view, Canvas* canvas);
void noise_display_draw(const void* values, const View* view, Canvas* canvas);
void sweep_display_draw(const void* values, const View* view, Canvas* canvas);
void multitone_display_draw(const void* values, const View* view, Canvas* canvas);
void burst_display_draw(const void* values, const View* view, Canvas* canvas);
void binaural_display_draw(const void* values, const View* view, Canvas* canvas);
void analyzer_display_draw(const void* values, const View* view, Canvas* canvas);
void limiter_display_draw(const void* controls, const View* view, Canvas* canvas);

/// Moves the limiter's history on by one reading.
void limiter_display_add(View* view, float reduction_db);

/// A bypassed plugin is drawn in grey.
static inline Ink display_ink(const View* view, Ink ink) {
  return view->enabled ? ink : INK_GREY;
}

/// A curve, over a faint area that reaches to `base`.
static inline void display_filled_curve(Canvas* canvas, const float* heights, int count, float base,
                                        Ink ink) {
  canvas_area(canvas, heights, count, base, ink_thinned(ink));
  canvas_curve(canvas, heights, count, ink);
}

/// Drops a history's oldest point, and adds the newest at its right end.
static inline void display_append(float trace[SCOPE_POINTS], float value) {
  memmove(trace, trace + 1, (SCOPE_POINTS - 1) * sizeof(float));
  trace[SCOPE_POINTS - 1] = value;
}

/// The position from 0 to 1 of one of SCOPE_POINTS points.
static inline float display_position_of(int point) {
  return (float)point / (SCOPE_POINTS - 1);
}

/// A position from 0 to 1 on a logarithmic axis.
static inline float display_octave_position(double hz, double lowest_hz, double highest_hz) {
  return (float)(log(hz / lowest_hz) / log(highest_hz / lowest_hz));
}

static inline MultitoneSettings multitone_settings_of(const MultitoneControls* controls) {
  return (MultitoneSettings){(uint32_t)controls->tones, (double)controls->low,
                             (double)controls->high, (double)controls->tilt};
}
