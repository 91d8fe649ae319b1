// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The filter that finds the treble.

#include "dsp/mastering/headroom.h"
#include "dsp/simd/vector.h"

void KERNEL(find_second_differences)(const float* samples, uint32_t stride, float* out,
                                     uint32_t cells) {
  for (size_t i = 0; i < (size_t)cells * CELL; i += LANES) {
    const Floats middle = load(samples + i);
    store(out + i, (load(samples + i + stride) - middle) + (load(samples + i - stride) - middle));
  }
}
