// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Multiplies a sound by its gains.

#include "dsp/mastering/masked_stage.h"
#include "dsp/simd/vector.h"

void KERNEL(apply_gains)(const float* samples, const float* gains, float* out, uint32_t frames) {
  FOR_EACH_VECTOR(frames,
                  store_some(out + i, load_some(samples + i, n) * load_some(gains + i, n), n));
}
