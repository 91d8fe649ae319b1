// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A response that lacks treble rises slowly, and one that lacks bass swings back at once, so
// neither has its crest at its start. Undoing the roll-off gives a sharp pulse at the start.

#pragma once

#include "impulse/average.h"

typedef struct {
  Signal lags;     ///< The average's, with the roll-off undone. Empty if that is of no use
  Band band;       ///< What they cover
  bool is_certain; ///< Whether enough of the roll-off was measured to tell how it goes on
  bool is_lone;    ///< Whether the pulse stands well above any reverberation
  bool is_linear;  ///< In phase, so that the sound builds up long before its crest
} Sharpened;

/// `lags` is the average's signal. The result starts as `{0}`, and its signal is to be freed.
bool roll_off_undo(Sharpened* result, const Average* average, const Signal* lags, Error* error);
