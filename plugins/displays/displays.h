// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The pictures that hosts show in a mixer strip or a patchbay.

#pragma once

#include "lv2/plugin.h"

/// The live waveform, at the pitch of the `freq` control or of the A two octaves below the tuning.
double waveform_display_hz(const Controls* controls);
double synth_display_hz(const Controls* controls);
void waveform_display_draw(const View* view, Canvas* canvas);

/// The slope of the spectrum.
void noise_display_draw(const View* view, Canvas* canvas);

/// Frequency over one period, and the view's position along it.
void sweep_display_draw(const View* view, Canvas* canvas);

/// Each ear's tone over one beat, and the view's position in that beat.
void binaural_display_draw(const View* view, Canvas* canvas);

/// The last five seconds of gain reduction, kept in the view's trace.
void limiter_display_observe(const void* self, View* view);
void limiter_display_draw(const View* view, Canvas* canvas);

/// A bypassed plugin is drawn in grey.
static inline Ink display_ink(const View* view, Ink ink) {
  return view->controls.enabled > 0.0f ? ink : INK_GREY;
}

/// The place from 0 to 1 of one of SCOPE_POINTS points.
static inline float display_place_of(int point) {
  return (float)point / (SCOPE_POINTS - 1);
}

/// A place from 0 to 1 on a logarithmic axis that ends at 20 kHz.
static inline float display_octave_place(double hz, double lowest_hz) {
  return (float)(log(hz / lowest_hz) / log(20000.0 / lowest_hz));
}
