// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The mixer's plain sum, for kernel files that add their sound straight to the audio.

#pragma once

#include "dsp/mix/audio.h"
#include "dsp/simd/vector.h"

enum { BATCH = 4, BATCH_FRAMES = BATCH * LANES };

/// Hosts' buffers often lie a little over a multiple of 4 kB apart, and then a load waits for an
/// earlier store that looks like the same address. So the loads of several vectors go first, which
/// also lets any input be the same memory as any output.
ALWAYS_INLINE void add_batch(const Audio* audio, size_t first, const Floats left[BATCH],
                             const Floats right[BATCH], const Floats gains[2]) {
  Floats sums[BATCH][2];
#pragma GCC unroll 4
  for (size_t v = 0; v < BATCH; ++v) {
    const size_t i = first + v * LANES;
    sums[v][0] = mul_add(left[v], gains[0], normal_or_zero(load(audio->in[0] + i)));
    sums[v][1] = mul_add(right[v], gains[1], normal_or_zero(load(audio->in[1] + i)));
  }
#pragma GCC unroll 8
  for (size_t k = 0; k < (size_t)2 * BATCH; ++k) {
    store(audio->out[k / BATCH] + first + k % BATCH * LANES, sums[k % BATCH][k / BATCH]);
  }
}
