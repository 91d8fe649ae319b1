// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A full voice's oscillators: the unison copies of its two sources. Real-time safe.
//
// They add their sharp waves and the residuals of their edges to shared buses, a grain ahead of
// what is heard. So a copy costs little more than its phase.

#pragma once

#include "dsp/noise/white.h"
#include "dsp/tone/phasor.h"
#include "dsp/tone/waveform.h"

/// It follows the values of Wave.
enum { VOICE_NOISE = WAVE_TRIANGLE + 1 };

/// More copies of noise than one for each side would sound no different.
enum { SOURCES = 2, MAX_UNISON = 7, MAX_NOISES = 2 };

/// A lone copy needs the first alone.
enum { BUS_CENTRE, BUS_LEFT, BUS_RIGHT, BUSES };

enum { RESIDUAL_OVERHANG = GRAIN + LONG_EDGE_TAPS / 2 + EDGE_PADDING };

/// What lies on a bus past the frames that are finished.
typedef struct {
  float sharp[GRAIN];
  float residuals[RESIDUAL_OVERHANG];
} Overhang;

typedef struct {
  ALIGNED Overhang overhangs[BUSES];
  uint32_t phases[SOURCES][MAX_UNISON]; ///< Of the leading edge; until it runs, of a sine
  uint32_t widths[SOURCES][MAX_UNISON];
  uint32_t rewind; ///< If not 0 it has yet to run, and starts this many frames before its phases
  int waves[SOURCES];
  White noises[SOURCES][MAX_NOISES];
} Stack;

/// How far the leading edge's phase is ahead of a sine's.
static inline uint32_t stack_lead(int wave, uint32_t width) {
  return wave == WAVE_SAW ? HALF_CYCLE : wave == WAVE_TRIANGLE ? width / 2 : 0;
}

/// The first copy of each source starts at `phase`, and the others where the seed says.
void stack_start(Stack* stack, const int waves[SOURCES], uint32_t phase, uint64_t seed);

/// Starts anew from its phases at `frames_back` before the next frame to be rendered.
void stack_restart(Stack* stack, const int waves[SOURCES], uint32_t frames_back, uint64_t seed);

/// Of the first copy, as a sine has it, if the pitch is `frequency` cycles a frame.
uint32_t stack_phase(const Stack* stack, uint32_t frames_back, double frequency);
