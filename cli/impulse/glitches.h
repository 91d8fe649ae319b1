// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds where a recorded sweep departs from its linear prediction, and repairs the clicks.

#pragma once

#include "impulse/signal.h"

typedef enum {
  GLITCH_CLICK,  ///< It has been repaired.
  GLITCH_SPLICE, ///< Frames were lost, or silence took their place.
  GLITCH_OTHER,  ///< A knock, the start of a sound, or a splice that has been through a room
} GlitchKind;

typedef struct {
  GlitchKind kind;
  size_t frame;
  double strength; ///< Its error, as a multiple of the highest just before it, in power
} Glitch;

/// Starts as `{0}`. The list is to be freed.
typedef struct {
  Glitch* list;
  size_t count;
} Glitches;

bool glitches_find(Glitches* glitches, Signal* recording, uint32_t rate, Error* error);
