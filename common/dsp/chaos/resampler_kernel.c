// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// From the bank's rate to the host's.

#include "dsp/chaos/resampler.h"
#include "dsp/simd/doubles.h"
#include "dsp/simd/quads.h"

enum {
  PARTS = RESAMPLER_SUMS / LANES,
  ROW_SPACING = 1 << (32 - RESAMPLER_PHASE_BITS),
  HALVING_TAPS = 32,
  HALVING_FRAMES = HALVING_TAPS / 4, ///< The first frame's delay, so every run is a multiple of it
};

static inline void filter(const float* row, size_t taps, float between, const float* const in[2],
                          float* left, float* right) {
  Floats sums[2][PARTS] = {{{0}}};
  for (size_t first = 0; first < taps; first += RESAMPLER_SUMS) {
#pragma GCC unroll 2
    for (size_t part = 0; part < PARTS; ++part) {
      const size_t i = first + part * LANES;
      const Floats tap = load(row + i) + (load(row + taps + i) - load(row + i)) * between;
      sums[0][part] += tap * load(in[0] + i);
      sums[1][part] += tap * load(in[1] + i);
    }
  }
  typedef float Quad __attribute__((vector_size(16)));
  Floats woven[PARTS];
  for (size_t part = 0; part < PARTS; ++part) {
    woven[part] =
        weave_low(sums[0][part], sums[1][part]) + weave_high(sums[0][part], sums[1][part]);
  }
  Quad halves[2];
  memcpy(halves, woven, sizeof(halves));
  const Quad pairs = halves[0] + halves[1];
  const Quad both = pairs + (Quad){pairs[2], pairs[3], pairs[2], pairs[3]};
  *left = both[0];
  *right = both[1];
}

static uint32_t interpolate(ChaosResampler* resampler, float* left, float* right, uint32_t frames) {
  ChaosResampler now = *resampler;
  const float* const ends[2] = {delay_line_end(&now.lines[0]), delay_line_end(&now.lines[1])};
  uint32_t done = 0;
  for (; done < frames && !resampler_is_dry(&now); ++done, now.next += now.step) {
    const int64_t first = (now.next >> 32U) + 1 - now.taps;
    const uint32_t fraction = (uint32_t)now.next;
    const float* const row = now.rows + (size_t)(fraction / ROW_SPACING) * now.taps;
    const float between = (float)(fraction % ROW_SPACING) / (float)ROW_SPACING;
    filter(row, now.taps, between, (const float* const[]){ends[0] + first, ends[1] + first},
           left + done, right + done);
  }
  resampler->next = now.next;
  return done;
}

enum { HALVING_VECTORS = 2 * HALVING_FRAMES / LANES, TAP_STRIDE = 8 };

/// Each frame has two lanes, for its even taps and its odd ones. This adds four pairs of taps that
/// lie whole vectors apart, and so share their loads.
ALWAYS_INLINE void add_tap_pairs(const Floats pairs[4], const float* in, Floats* sums) {
  enum { APART = TAP_STRIDE / LANES, WINDOW = HALVING_VECTORS + 3 * APART };
  Floats x[WINDOW];
#pragma GCC unroll 10
  for (size_t v = 0; v < WINDOW; ++v) {
    const bool is_shared = v >= APART && v < WINDOW - APART;
    x[v] = is_shared ? in_register(load(in + v * LANES)) : load(in + v * LANES);
  }
#pragma GCC unroll 4
  for (int v = 0; v < HALVING_VECTORS; ++v) {
    sums[v] += (pairs[0] * x[v] + pairs[1] * x[v + APART]) +
               (pairs[2] * x[v + 2 * APART] + pairs[3] * x[v + 3 * APART]);
  }
}

/// Writes those two sums for HALVING_FRAMES of each side, from sample `i` on.
static inline void sum_taps(const float* row, const float* const in[2], size_t i,
                            float sums[2][CHAOS_TICK]) {
  Floats totals[2][HALVING_VECTORS] = {{{0}}};
#pragma GCC unroll 1
  for (size_t first = 0; first < TAP_STRIDE; first += 2) {
    Floats pairs[4];
    for (size_t k = 0; k < 4; ++k) {
      double pair = 0.0;
      memcpy(&pair, row + first + k * TAP_STRIDE, sizeof(pair));
      pairs[k] = (Floats)splat_double(pair);
    }
    add_tap_pairs(pairs, in[0] + i + first, totals[0]);
    add_tap_pairs(pairs, in[1] + i + first, totals[1]);
  }
  for (size_t v = 0; v < HALVING_VECTORS; ++v) {
    store(sums[0] + i + v * LANES, totals[0][v]);
    store(sums[1] + i + v * LANES, totals[1][v]);
  }
}

/// x[0] + x[1], x[2] + x[3] and so on.
static inline Floats add_pairs(const float* x) {
  const Floats first = load_quads(x, x + LANES);
  const Floats second = load_quads(x + 4, x + 4 + LANES);
  const Floats low = weave_low(first, second);
  const Floats high = weave_high(first, second);
  return weave_low(low, high) + weave_high(low, high);
}

/// For 48 kHz, the commonest rate, where every frame falls on a sample.
static uint32_t halve(ChaosResampler* resampler, float* const out[2], uint32_t frames) {
  const int64_t last = resampler->next >> 32U;
  const uint32_t count = min_u32(frames, (uint32_t)-last / 2);
  const float* const in[2] = {delay_line_end(&resampler->lines[0]) + last + 1 - HALVING_TAPS,
                              delay_line_end(&resampler->lines[1]) + last + 1 - HALVING_TAPS};
  ALIGNED float sums[2][CHAOS_TICK];
  for (size_t i = 0; i < count; i += HALVING_FRAMES) {
    sum_taps(resampler->rows, in, 2 * i, sums);
  }
  for (size_t i = 0; i < count; i += LANES) {
    store(out[0] + i, add_pairs(sums[0] + 2 * i));
    store(out[1] + i, add_pairs(sums[1] + 2 * i));
  }
  resampler->next += count * resampler->step;
  return count;
}

uint32_t KERNEL(resampler_run)(ChaosResampler* resampler, float* left, float* right,
                               uint32_t frames) {
  return resampler->step == (int64_t)2 << 32U && resampler->taps == HALVING_TAPS
             ? halve(resampler, (float* const[]){left, right}, frames)
             : interpolate(resampler, left, right, frames);
}
