// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// How much faster the recorder's clock ran than the player's, as a fraction. NaN is unknown.

#pragma once

#include "impulse/passes.h"

#define MAX_DRIFT 500e-6

/// From passes that were played `cycle_frames` apart, if there are any.
double drift_between_passes(const Passes* passes, double cycle_frames);

typedef struct {
  const Stimulus* stimulus;
  double drift;
} Drift;

/// The Gain that undoes a Drift. It has delayed each frequency by a part of its time in the sweep.
double complex drift_undo(const void* drift, double frequency);
