// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Moves a plugin's controls along their curves, and fires its triggers.

#pragma once

#include "engine/timebase.h"
#include "engine/wiring.h"
#include "syntax/settings.h"

enum { AUTOMATION_GRID_FRAMES = 64 }; ///< Controls move on this grid, wherever the blocks begin.

typedef struct {
  Settings* settings;
  Wiring* wiring;
  Timebase timebase;
  const Port* glide;    ///< May be NULL.
  uint64_t steady_from; ///< The frame after which no control moves.
} CurvePlayer;

/// Gives the controls their first values. The settings must have been fitted.
CurvePlayer curve_player_start(Settings* settings, Wiring* wiring, Timebase timebase);

/// Moves the controls if `frame` is a point of the grid. Returns when to come back. Real-time safe.
uint64_t curve_player_move(CurvePlayer* player, uint64_t frame);
