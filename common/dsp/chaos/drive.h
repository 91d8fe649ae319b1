// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Soft saturation, x sqrt(1 + k^2) / sqrt(1 + (k x)^2), which keeps -1 and 1 in place.
//
// Each output is the mean of that curve between two inputs, which is antiderivative
// anti-aliasing (ADAA). For this curve the mean is a plain quotient, with no special case for
// inputs that are close.

#pragma once

#include "dsp/base/ramp.h"

/// Zeroed, it follows silence.
typedef struct {
  float last_input;
} Drive;

/// `steepness` is k. Takes whole grains, up to a chunk. Real-time safe.
DECLARE_KERNEL(void, drive_run, Drive* drive, const Ramp* steepness, const float* in, float* out,
               uint32_t frames);
