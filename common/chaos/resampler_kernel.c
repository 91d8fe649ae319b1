// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "chaos/resampler.h"
#include "simd/vector.h"

enum { PARTS = RESAMPLER_SUMS / LANES, BETWEEN_BITS = 32 - RESAMPLER_PHASE_BITS };

ALWAYS_INLINE Pair filter(const float* row, size_t taps, float between, const float* left,
                          const float* right) {
  Floats sums[2][PARTS] = {{{0}}};
  for (size_t first = 0; first < taps; first += RESAMPLER_SUMS) {
#pragma GCC unroll 2
    for (size_t part = 0; part < PARTS; ++part) {
      const size_t i = first + part * LANES;
      const Floats tap = between == 0.0f
                             ? load(row + i)
                             : load(row + i) + (load(row + taps + i) - load(row + i)) * between;
      sums[0][part] += tap * load(left + i);
      sums[1][part] += tap * load(right + i);
    }
  }
  for (size_t part = 1; part < PARTS; ++part) {
    sums[0][0] += sums[0][part];
    sums[1][0] += sums[1][part];
  }
  return (Pair){(double)sum_of_lanes(sums[0][0]), (double)sum_of_lanes(sums[1][0])};
}

uint32_t KERNEL(resampler_run)(Resampler* resampler, float* left, float* right, uint32_t frames) {
  Resampler now = *resampler;
  const float* const ends[2] = {delay_line_end(&now.lines[0]), delay_line_end(&now.lines[1])};
  uint32_t done = 0;
  for (; done < frames && !resampler_is_dry(&now); ++done, now.next += now.step) {
    const int64_t first = (now.next >> 32U) + 1 - now.taps;
    const uint32_t fraction = (uint32_t)now.next;
    const float* const row = now.rows + (size_t)(fraction >> BETWEEN_BITS) * now.taps;
    const float between = (float)(fraction % (1U << BETWEEN_BITS)) / (1U << BETWEEN_BITS);
    const Pair sound = filter(row, now.taps, between, ends[0] + first, ends[1] + first);

    const Pair rumble = (1.0 - now.rumble_share) * now.rumble + now.rumble_share * sound;
    const Pair passed = sound - 0.5 * (rumble + now.rumble);
    now.rumble = rumble;
    left[done] = (float)passed[0];
    right[done] = (float)passed[1];
  }
  resampler->next = now.next;
  resampler->rumble = now.rumble;
  return done;
}
