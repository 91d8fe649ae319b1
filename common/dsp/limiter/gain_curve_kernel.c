// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/limiter/gain_curve.h"
#include "dsp/simd/vector.h"

void KERNEL(gain_curve_join)(Pair before, const Pair* gains, float* const frames[2],
                             uint32_t cells) {
  for (int side = 0; side < 2; ++side) {
    float* const out = frames[side];
    Floats from = splat((float)before[side]);
#pragma GCC unroll 2
    for (size_t cell = 0; cell < cells; ++cell) {
      const Floats to = splat((float)gains[cell][side]);
      for (uint32_t i = 0; i < CELL; i += LANES) {
        store(out + cell * CELL + i, mul_add(to - from, counting_from(i) / (float)CELL, from));
      }
      from = to;
    }
  }
}
