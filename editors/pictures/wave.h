// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// One cycle of the oscillator's own output, drawn as a wave and as harmonics.

#pragma once

#include "dsp/tone/oscillator.h"
#include "pictures/plot.h"

/// The rate at which pictures run the DSP.
#define PICTURE_RATE 48000.0

enum { CYCLE_POINTS = 4096 };

typedef struct {
  float points[CYCLE_POINTS];
  double hz;
  double rate;  ///< The usual one, or a multiple that can carry the note
  double beats; ///< The caller sets it, for a time axis in beats
  double peak;
  double rms;
} Cycle;

void cycle_render(Cycle* cycle, Wave wave, OscillatorSettings settings);

void cycle_draw_wave(const Cycle* cycle, Painter* painter, Box room, Colour colour);

/// The gain that the wave gives its input as a tremolo.
void cycle_draw_tremolo(const Cycle* cycle, Painter* painter, Box room, double depth,
                        Colour colour);

void cycle_draw_harmonics(const Cycle* cycle, Painter* painter, Box room, double level_db,
                          Colour colour);

/// The axes of the first of those, for `seconds` of any sound that stays within `reach`.
PlotArea wave_plot(Painter* painter, Box room, double seconds, double reach);
