// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The analyzer's way from input to output.

#include "dsp/analysis/live_analysis.h"
#include "dsp/simd/vector.h"

void KERNEL(pass_and_listen)(const Audio* audio, float* const heard[2], uint32_t frames) {
  const Audio buffers = *audio;
  FOR_EACH_VECTOR(frames, {
    const Floats left = normal_or_zero(load_some(buffers.in[0] + i, n));
    const Floats right = normal_or_zero(load_some(buffers.in[1] + i, n));
    store_some(buffers.out[0] + i, left, n);
    store_some(buffers.out[1] + i, right, n);
    store(heard[0] + i, clamped(left, -ANALYSIS_LIMIT, ANALYSIS_LIMIT));
    store(heard[1] + i, clamped(right, -ANALYSIS_LIMIT, ANALYSIS_LIMIT));
  });
}
