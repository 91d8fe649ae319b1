// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Moves two controls in straight lines, cell by cell. Real-time safe but for init and free.
//
// It is a moving mean, so a control never lies outside the values that it has had within the ramp's
// length, however often it is set.

#pragma once

#include "dsp/limiter/box_filter.h"
#include "dsp/limiter/cell.h"

#include <stdbool.h>

/// A new ceiling holds within this time.
#define CEILING_DEADLINE_SECONDS 0.02

/// Even with the longest look-ahead behind it, this ramp meets the deadline.
#define CEILING_RAMP_SECONDS 0.005

typedef struct {
  Pair wanted;
  BoxFilter mean;
  Pair newest;         ///< That the mean has taken in
  uint32_t cells_left; ///< Until it holds nothing else, and need not run
} ControlSmoother;

bool control_smoother_init(ControlSmoother* smoother, double ramp_seconds, double rate);
void control_smoother_free(ControlSmoother* smoother);

/// Jumps to what is wanted.
void control_smoother_start(ControlSmoother* smoother);

void control_smoother_run(ControlSmoother* smoother, Pair* values, uint32_t cells);

/// The ceiling is rounded down to a float, for the output is one.
CellControls cell_controls_of(float ceiling_db, float link);
