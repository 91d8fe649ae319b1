// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// From the bank's rate to the host's.

#include "dsp/chaos/resampler.h"
#include "dsp/simd/quads.h"

enum {
  PARTS = RESAMPLER_SUMS / LANES,
  ROW_SPACING = 1 << (32 - RESAMPLER_PHASE_BITS),
  TAPS_AT_48_KHZ = 32
};

ALWAYS_INLINE void filter(const float* row, size_t taps, bool on_a_row, float between,
                          const float* const in[2], float* left, float* right) {
  Floats sums[2][PARTS] = {{{0}}};
#pragma GCC unroll 4
  for (size_t first = 0; first < taps; first += RESAMPLER_SUMS) {
#pragma GCC unroll 2
    for (size_t part = 0; part < PARTS; ++part) {
      const size_t i = first + part * LANES;
      const Floats tap = on_a_row
                             ? load(row + i)
                             : load(row + i) + (load(row + taps + i) - load(row + i)) * between;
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

ALWAYS_INLINE uint32_t run(Resampler* resampler, uint32_t taps, bool on_a_row, float* left,
                           float* right, uint32_t frames) {
  Resampler now = *resampler;

  const float* const ends[2] = {delay_line_end(&now.lines[0]), delay_line_end(&now.lines[1])};
  uint32_t done = 0;
  for (; done < frames && !resampler_is_dry(&now); ++done, now.next += now.step) {
    const int64_t first = (now.next >> 32U) + 1 - taps;
    const uint32_t fraction = (uint32_t)now.next;
    const float* const row = now.rows + (size_t)(fraction / ROW_SPACING) * taps;
    const float between = (float)(fraction % ROW_SPACING) / (float)ROW_SPACING;
    filter(row, taps, on_a_row, between, (const float* const[]){ends[0] + first, ends[1] + first},
           left + done, right + done);
  }
  resampler->next = now.next;
  return done;
}

uint32_t KERNEL(resampler_run)(Resampler* resampler, float* left, float* right, uint32_t frames) {
  // The commonest rate gets a loop of its own: there every frame falls on a sample.
  return resampler->step == (int64_t)2 << 32U && resampler->taps == TAPS_AT_48_KHZ
             ? run(resampler, TAPS_AT_48_KHZ, true, left, right, frames)
             : run(resampler, resampler->taps, false, left, right, frames);
}
