// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The sums from which the correlation of two channels follows. Real-time safe.

#pragma once

#include "dsp/simd/cpu.h"

#include <stdint.h>

/// Starts zeroed.
typedef struct {
  double count;
  double sums[2];
  double squares[2];
  double products;
} Moments;

DECLARE_KERNEL(void, moments_add, Moments* moments, const float* left, const float* right,
               uint32_t frames);

/// From -1 to 1, whatever the DC. NaN if a channel is silent.
double moments_correlation(const Moments* moments);
