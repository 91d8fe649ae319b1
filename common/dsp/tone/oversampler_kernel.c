// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The polyphase filters of oversampler.h.

#include "dsp/simd/vector.h"
#include "dsp/tone/oversampler.h"

enum { VECTORS = GRAIN / LANES };

/// From both ends inwards: with the small taps first, the sums are rounded least.
ALWAYS_INLINE void filter_grain(const float* taps, size_t count, const float* in,
                                Floats sums[VECTORS]) {
  for (size_t tap = 0; tap < count / 2; ++tap) {
    const size_t mirror = count - 1 - tap;
#pragma GCC unroll 8
    for (size_t v = 0; v < VECTORS; ++v) {
      sums[v] = mul_add(splat(taps[tap]), load(in + tap + v * LANES), sums[v]);
      sums[v] = mul_add(splat(taps[mirror]), load(in + mirror + v * LANES), sums[v]);
    }
  }
}

void KERNEL(oversampler_double)(const Oversampler* oversampler, const float* in, float* out,
                                uint32_t frames) {
  for (size_t first = 0; first < frames; first += GRAIN) {
    Floats sums[VECTORS] = {0};
    filter_grain(oversampler->doubling_taps, (size_t)2 * DOUBLING_REACH,
                 in + first - (DOUBLING_REACH - 1), sums);
    float between[GRAIN];
    memcpy(between, sums, sizeof(between));
    for (size_t i = 0; i < GRAIN; ++i) {
      out[2 * (first + i)] = in[first + i];
      out[2 * (first + i) + 1] = between[i];
    }
  }
}

void KERNEL(oversampler_halve)(Oversampler* oversampler, const float* in, float* out,
                               uint32_t frames) {
  enum { TAPS = 2 * HALVING_REACH };
  for (size_t i = 0; i < frames; ++i) {
    oversampler->past[0][HALVING_PAST + i] = in[2 * i];
    oversampler->past[1][HALVING_PAST + i] = in[2 * i + 1];
  }
  for (size_t first = 0; first < frames; first += GRAIN) {
    const size_t oldest = first + HALVING_PAST - (TAPS - 1);
    Floats even[VECTORS] = {0};
    Floats odd[VECTORS] = {0};
    filter_grain(oversampler->halving_taps[0], TAPS, oversampler->past[0] + oldest, even);
    filter_grain(oversampler->halving_taps[1], TAPS, oversampler->past[1] + oldest, odd);
    for (size_t v = 0; v < VECTORS; ++v) {
      store(out + first + v * LANES, 0.5f * (even[v] + odd[v]));
    }
  }
  for (size_t k = 0; k < 2; ++k) {
    memmove(oversampler->past[k], oversampler->past[k] + frames, HALVING_PAST * sizeof(float));
  }
}
