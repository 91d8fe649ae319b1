// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The polyphase filters of oversampler.h.

#include "dsp/simd/doubles.h"
#include "dsp/tone/oversampler.h"

enum { VECTORS = GRAIN / LANES, HALVING_TAPS = 2 * HALVING_REACH };

/// From both ends inwards: with the small taps first, the sums are rounded least.
ALWAYS_INLINE void filter_grain(const float* taps, const float* in, Floats sums[VECTORS]) {
  for (size_t tap = 0; tap < HALVING_REACH; ++tap) {
    const size_t mirror = HALVING_TAPS - 1 - tap;
#pragma GCC unroll 8
    for (size_t v = 0; v < VECTORS; ++v) {
      sums[v] = mul_add(splat(taps[tap]), load(in + tap + v * LANES), sums[v]);
      sums[v] = mul_add(splat(taps[mirror]), load(in + mirror + v * LANES), sums[v]);
    }
  }
}

/// In doubles, because FM adds up every rounding of its modulator.
void KERNEL(oversampler_double)(const Oversampler* oversampler, const float* in, float* out,
                                uint32_t frames) {
  enum { TAPS = 2 * DOUBLING_REACH };
  const float* const oldest = in - (DOUBLING_REACH - 1);
  ALIGNED double x[CHUNK / 2 + TAPS];
  for (size_t i = 0; i < frames + TAPS - 1; ++i) {
    x[i] = (double)oldest[i];
  }
  ALIGNED float between[CHUNK / 2];
  for (size_t i = 0; i < frames; i += DOUBLE_LANES) {
    Doubles sum = {0};
#pragma GCC unroll 8
    for (size_t tap = 0; tap < DOUBLING_REACH; ++tap) {
      sum += (double)oversampler->doubling_taps[tap] *
             (load_doubles(x + i + tap) + load_doubles(x + i + TAPS - 1 - tap));
    }
    store_as_floats(between + i, sum);
  }
  for (size_t i = 0; i < frames; ++i) {
    out[2 * i] = in[i];
    out[2 * i + 1] = between[i];
  }
}

void KERNEL(oversampler_halve)(Oversampler* oversampler, const float* in, float* out,
                               uint32_t frames) {
  for (size_t i = 0; i < frames; ++i) {
    oversampler->past[0][HALVING_PAST + i] = in[2 * i];
    oversampler->past[1][HALVING_PAST + i] = in[2 * i + 1];
  }
  for (size_t first = 0; first < frames; first += GRAIN) {
    const size_t oldest = first + HALVING_PAST - (HALVING_TAPS - 1);
    Floats even[VECTORS] = {0};
    Floats odd[VECTORS] = {0};
    filter_grain(oversampler->halving_taps[0], oversampler->past[0] + oldest, even);
    filter_grain(oversampler->halving_taps[1], oversampler->past[1] + oldest, odd);
    for (size_t v = 0; v < VECTORS; ++v) {
      store(out + first + v * LANES, 0.5f * (even[v] + odd[v]));
    }
  }
  for (size_t k = 0; k < 2; ++k) {
    memmove(oversampler->past[k], oversampler->past[k] + frames, HALVING_PAST * sizeof(float));
  }
}
