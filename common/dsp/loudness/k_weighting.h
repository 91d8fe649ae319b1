// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The K-weighting of ITU-R BS.1770, a shelf and a high-pass, and the energy of what it lets
// through.
//
// A recursion goes frame by frame and cannot fill a vector. But the outputs of eight frames, and
// the states after them, are a matrix times the eight inputs and the four states before them.

#pragma once

#include "dsp/base/frames.h"
#include "dsp/simd/cpu.h"

#include <stddef.h>

enum { K_BLOCK = 8, K_STATES = 4, K_TERMS = K_BLOCK + K_STATES };

/// What one input or state adds to four results, once for each of two channels.
typedef float KColumn[8];

/// The columns of the inputs come first, then those of the states.
typedef struct {
  ALIGNED KColumn to_early_outputs[K_TERMS];
  KColumn to_late_outputs[K_TERMS];
  KColumn to_states[K_TERMS];
} KWeighting;

/// Zeroed, the channel is at rest.
typedef struct {
  float states[K_STATES];
  float squares[4]; ///< Partial sums, so that the rounding does not depend on the calls' lengths
} KChannel;

void k_weighting_init(KWeighting* filter, double rate);

/// Returns the sum of the squared outputs since the last call. If the input was not finite, that
/// is 0, and the channel is put at rest.
double k_channel_take_energy(KChannel* channel);

/// Filters `blocks` blocks of `count` channels, from frame `first` of each.
DECLARE_KERNEL(void, k_weighting_run, const KWeighting* filter, KChannel* channels,
               const float* const* samples, uint32_t count, size_t first, size_t blocks);
