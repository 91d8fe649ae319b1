// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A recursive filter of up to six poles that works on four frames of two channels at once.
//
// A recursion goes frame by frame and cannot fill a vector. But four outputs, and the states after
// them, are each a matrix times the four inputs plus a matrix times what came before. Four poles
// have a state each. The other two need only the last two inputs and outputs, which are at hand.

#pragma once

#include "dsp/base/frames.h"
#include "dsp/simd/cpu.h"

#include <complex.h>
#include <stddef.h>

enum { FILTER_BLOCK = 4, FILTER_STATES = 4, FILTER_DELAYS = 2 };
enum { FILTER_ORDER = FILTER_STATES + FILTER_DELAYS };

/// As many zeros as poles. The poles differ, and are real but for a conjugate pair in first place.
/// Only the first four may lie close to 1, and where there are more, none of them may be 0.
typedef struct {
  double complex poles[FILTER_ORDER];
  double zeros[FILTER_ORDER];
  int order;
} PolesAndZeros;

/// A value for each frame or state of a block, once for each channel.
typedef float FilterColumn[2 * FILTER_BLOCK];

/// Where each kind of term starts among those of a block's outputs.
enum {
  OUTPUT_FROM_OLD_INPUTS = 0,
  OUTPUT_FROM_INPUTS = OUTPUT_FROM_OLD_INPUTS + FILTER_DELAYS,
  OUTPUT_FROM_STATES = OUTPUT_FROM_INPUTS + FILTER_BLOCK, ///< In the dth, frame i has state i ^ d
  OUTPUT_FROM_OLD_OUTPUTS = OUTPUT_FROM_STATES + FILTER_STATES,
  OUTPUT_TERMS = OUTPUT_FROM_OLD_OUTPUTS + FILTER_DELAYS,
};

/// The terms of the next states. The first are those of the inputs, but for the last input, which
/// every state takes as it is.
enum {
  STATE_DECAY = FILTER_BLOCK - 1, ///< What each state keeps of itself
  STATE_ROTATION,                 ///< What the pair's two states take from each other
  STATE_TERMS,
};

typedef struct {
  ALIGNED FilterColumn to_output[OUTPUT_TERMS];
  FilterColumn to_state[STATE_TERMS];
} BlockFilter;

/// Zeroed, the channel is at rest.
typedef struct {
  float states[FILTER_STATES];
  float inputs[FILTER_BLOCK];
  float outputs[FILTER_BLOCK];
} ChannelMemory;

typedef struct {
  ChannelMemory channels[2];
} FilterMemory;

/// Scales the gain so that white noise keeps its RMS.
void block_filter_init(BlockFilter* filter, const PolesAndZeros* design);

/// Filters whole grains of two channels in place.
DECLARE_KERNEL(void, block_filter_run, const BlockFilter* filter, FilterMemory* memory, float* left,
               float* right, uint32_t frames);
