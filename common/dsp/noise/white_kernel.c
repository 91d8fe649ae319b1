// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Uniform and Gaussian white noise.

#include "dsp/noise/white.h"
#include "dsp/tone/sine_lanes.h"

enum { DRAW_FRAMES = 2 * WHITE_STREAMS };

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
static inline void draw_uniform(Xoshiro* x, Floats samples[2]) {
  const float scale = sqrtf(1.5f) * 0x1p-31f;
  const Words bits = draw(x);
  samples[0] = to_floats((Ints)bits) * scale;
  samples[1] = to_floats((Ints)(bits + shifted_16_up(bits))) * scale;
}

void KERNEL(white_uniform)(White* white, float* out, uint32_t frames) {
  for (size_t first = 0; first < WHITE_STREAMS; first += LANES) {
    Xoshiro x = streams_from(white, first);
#pragma GCC unroll 2
    for (size_t i = first; i < frames; i += DRAW_FRAMES) {
      Floats samples[2];
      draw_uniform(&x, samples);
      store(out + i, samples[0]);
      store(out + i + WHITE_STREAMS, samples[1]);
    }
    keep_streams(white, first, x);
  }
}

/// Adds a draw of each side at `frame`, and returns true. If `silent`, it does that only where the
/// input is all 0, and so needs neither cleaning nor adding.
ALWAYS_INLINE bool add_uniform(Xoshiro x[2], const Floats gains[2], const Audio* audio,
                               size_t frame, bool silent) {
  // Both inputs are read before either output is written, for they may be the same memory.
  const Floats in[2][2] = {
      {load(audio->in[0] + frame), load(audio->in[0] + frame + WHITE_STREAMS)},
      {load(audio->in[1] + frame), load(audio->in[1] + frame + WHITE_STREAMS)}};
  if (silent && !all_zero((Words)in[0][0] | (Words)in[0][1] | (Words)in[1][0] | (Words)in[1][1])) {
    return false;
  }
#pragma GCC unroll 2
  for (int side = 0; side < 2; ++side) {
    Floats samples[2];
    draw_uniform(&x[side], samples);
    for (size_t k = 0; k < 2; ++k) {
      store(audio->out[side] + frame + k * WHITE_STREAMS,
            silent ? samples[k] * gains[side]
                   : mul_add(samples[k], gains[side], normal_or_zero(in[side][k])));
    }
  }
  return true;
}

void KERNEL(white_uniform_add)(White white[2], const float gains[2], const Audio* audio,
                               uint32_t frames) {
  const Audio buffers = *audio;
  const Floats gain_lanes[2] = {splat(gains[0]), splat(gains[1])};
  for (size_t first = 0; first < WHITE_STREAMS; first += LANES) {
    Xoshiro x[2] = {streams_from(&white[0], first), streams_from(&white[1], first)};
    size_t i = first;
    while (i < frames && add_uniform(x, gain_lanes, &buffers, i, true)) {
      i += DRAW_FRAMES;
    }
    for (; i < frames; i += DRAW_FRAMES) {
      add_uniform(x, gain_lanes, &buffers, i, false);
    }
    keep_streams(&white[0], first, x[0]);
    keep_streams(&white[1], first, x[1]);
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
ALWAYS_INLINE void draw_gaussian(Xoshiro* x, Floats samples[2]) {
  const Floats fraction = to_floats((Ints)((draw(x) >> 1U) | 1U)) * 0x1p-31f;
  const Floats radius = square_root(magnitude(natural_log(fraction)));
  const Words angle = draw(x);
  samples[0] = radius * sine_lanes(angle);
  samples[1] = radius * sine_lanes(angle + QUARTER_CYCLE);
}

/// The sides share one loop, as each generator alone would keep the CPU waiting for its last draw.
ALWAYS_INLINE void draw_stereo(White white[2], void (*draw_side)(Xoshiro*, Floats[2]),
                               float correlation, float* left, float* right, uint32_t frames) {
  const Floats shared = splat(correlation);
  const Floats own = square_root(1.0f - shared * shared);
  for (size_t first = 0; first < WHITE_STREAMS; first += LANES) {
    Xoshiro x[2] = {streams_from(&white[0], first), streams_from(&white[1], first)};
    for (size_t i = first; i < frames; i += DRAW_FRAMES) {
      Floats samples[2][2];
      draw_side(&x[0], samples[0]);
      draw_side(&x[1], samples[1]);
      for (size_t k = 0; k < 2; ++k) {
        store(left + i + k * WHITE_STREAMS, samples[0][k]);
        store(right + i + k * WHITE_STREAMS,
              correlation > 0.0f ? mul_add(shared, samples[0][k], own * samples[1][k])
                                 : samples[1][k]);
      }
    }
    keep_streams(&white[0], first, x[0]);
    keep_streams(&white[1], first, x[1]);
  }
}

void KERNEL(white_stereo)(White white[2], bool gaussian, float correlation, float* left,
                          float* right, uint32_t frames) {
  if (gaussian) {
    draw_stereo(white, draw_gaussian, correlation, left, right, frames);
  } else {
    draw_stereo(white, draw_uniform, correlation, left, right, frames);
  }
}
