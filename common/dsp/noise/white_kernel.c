// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Uniform and Gaussian white noise.

#include "dsp/noise/white.h"
#include "dsp/tone/sine_lanes.h"

typedef struct {
  Words a, b, c, d;
} Xoshiro;

static inline Xoshiro streams_from(const White* white, size_t first) {
  return (Xoshiro){load_words(white->state[0] + first), load_words(white->state[1] + first),
                   load_words(white->state[2] + first), load_words(white->state[3] + first)};
}

static inline void keep_streams(White* white, size_t first, Xoshiro x) {
  store_words(white->state[0] + first, x.a);
  store_words(white->state[1] + first, x.b);
  store_words(white->state[2] + first, x.c);
  store_words(white->state[3] + first, x.d);
}

static inline Words draw(Xoshiro* x) {
  const Words drawn = x->a + x->d;
  const Words ac = x->a ^ x->c;
  const Words bd = x->b ^ x->d;
  *x = (Xoshiro){x->a ^ bd, x->b ^ ac, ac ^ (x->b << 9U), (bd << 11U) | (bd >> 21U)};
  return drawn;
}

/// A draw gives two samples: one is led by its top half, and the other by its bottom half.
void KERNEL(white_uniform)(White* white, float* out, uint32_t frames) {
  const float scale = sqrtf(1.5f) * 0x1p-31f;
  for (size_t first = 0; first < WHITE_STREAMS; first += LANES) {
    Xoshiro x = streams_from(white, first);
#pragma GCC unroll 2
    for (size_t i = first; i < frames; i += (size_t)2 * WHITE_STREAMS) {
      const Words bits = draw(&x);
      store(out + i, to_floats((Ints)bits) * scale);
      store(out + i + WHITE_STREAMS, to_floats((Ints)(bits + (bits << 16U))) * scale);
    }
    keep_streams(white, first, x);
  }
}

/// For x above 0: with x = 2^e m and m near 1, ln x = e ln 2 + 2 atanh((m - 1) / (m + 1)).
static inline Floats natural_log(Floats x) {
  const Ints exponent = ((Ints)x - (Ints)splat((float)M_SQRT1_2)) >> 23;
  const Floats m = (Floats)((Words)x - ((Words)exponent << 23U));
  const Floats z = (m - 1.0f) / (m + 1.0f);
  const Floats zz = z * z;
  Floats series = mul_add(zz, splat(2.0f / 7.0f), splat(2.0f / 5.0f));
  series = mul_add(zz, series, splat(2.0f / 3.0f));
  series = mul_add(zz, series, splat(2.0f));
  return mul_add(to_floats(exponent), splat((float)M_LN2), z * series);
}

/// Box and Muller's transform: two uniform numbers give two Gaussian ones.
void KERNEL(white_gaussian)(White* white, float* out, uint32_t frames) {
  for (size_t first = 0; first < WHITE_STREAMS; first += LANES) {
    Xoshiro x = streams_from(white, first);
    for (size_t i = first; i < frames; i += (size_t)2 * WHITE_STREAMS) {
      const Floats fraction = to_floats((Ints)((draw(&x) >> 1U) | 1U)) * 0x1p-31f;
      const Floats radius = square_root(magnitude(natural_log(fraction)));
      const Words angle = draw(&x);
      store(out + i, radius * sine_lanes(angle));
      store(out + i + WHITE_STREAMS, radius * sine_lanes(angle + QUARTER_CYCLE));
    }
    keep_streams(white, first, x);
  }
}
