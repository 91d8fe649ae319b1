// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A first-order high-pass at 5 Hz for two channels, which fades in and out. Real-time safe.

#pragma once

#include "dsp/base/ramp.h"
#include "dsp/simd/pair.h"

typedef struct {
  Pair state;
  double step;
  Ramp share; ///< 1 for on; at 0 the filter costs nothing and changes no bit
} DcFilter;

DcFilter dc_filter_new(double rate);

/// Works in place.
void dc_filter_run(DcFilter* filter, float* left, float* right, uint32_t frames);
