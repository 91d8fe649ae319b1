// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The drift between two clocks, from the direct sound of one pass of a sweep.

#pragma once

#include "impulse/deconvolution.h"

/// `peak` is the pass's lag. The drift is NaN unless the direct sound is sharp enough to tell.
bool single_pass_drift(double* drift, const Deconvolution* result, int64_t peak, Error* error);
