// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A recursive filter of up to eight poles that works on eight frames at once.
//
// A recursion goes frame by frame and cannot fill a vector. But eight outputs, and the state after
// them, are each a matrix times the eight inputs plus a matrix times the state before them.

#pragma once

#include "base/frames.h"
#include "simd/cpu.h"

#include <complex.h>
#include <stddef.h>

enum { FILTER_ORDER = 8, FILTER_BLOCK = 8 };

/// As many zeros as poles. The poles differ, and are real but for a conjugate pair in first place.
typedef struct {
  double complex poles[FILTER_ORDER];
  double zeros[FILTER_ORDER];
  int order;
} PolesAndZeros;

typedef struct {
  ALIGNED float input_to_output[FILTER_BLOCK][FILTER_BLOCK];
  float state_to_output[FILTER_ORDER][FILTER_BLOCK];
  float input_to_state[FILTER_BLOCK][FILTER_ORDER];
  float decay[FILTER_ORDER];    ///< What each state keeps of itself
  float rotation[FILTER_ORDER]; ///< What the pair's two states take from each other
} BlockFilter;

/// Zeroed, the filter is at rest.
typedef struct {
  float states[2][FILTER_ORDER];
} FilterMemory;

/// Scales the gain so that white noise keeps its RMS.
void block_filter_init(BlockFilter* filter, const PolesAndZeros* design);

/// Filters whole grains of two channels in place, up to a chunk.
DECLARE_KERNEL(void, block_filter_run, const BlockFilter* filter, FilterMemory* memory, float* left,
               float* right, uint32_t frames);
