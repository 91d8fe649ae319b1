// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Passes over runs of bins, in several sums at once so that the additions do not wait in line.

#include "dsp/analysis/power_spectrum.h"
#include "dsp/simd/doubles.h"

enum { SUMS = 4, STRIDE = SUMS * DOUBLE_LANES };

ALWAYS_INLINE double weighted_sum(const double* bins, const double* weights, uint32_t count) {
  Doubles sums[SUMS] = {0};
  size_t i = 0;
  for (; i + STRIDE <= count; i += STRIDE) {
    for (size_t k = 0; k < SUMS; ++k) {
      const Doubles x = load_doubles(bins + i + k * DOUBLE_LANES);
      sums[k] += weights ? x * load_doubles(weights + i + k * DOUBLE_LANES) : x;
    }
  }
  double sum = sum_of_lanes(sums[0] + sums[1] + sums[2] + sums[3]);
  for (; i < count; ++i) {
    sum += weights ? bins[i] * weights[i] : bins[i];
  }
  return sum;
}

double KERNEL(sum_bins)(const double* bins, uint32_t count) {
  return weighted_sum(bins, NULL, count);
}

double KERNEL(sum_weighted_bins)(const double* bins, const double* weights, uint32_t count) {
  return weighted_sum(bins, weights, count);
}

uint32_t KERNEL(find_largest_bin)(const double* bins, uint32_t count) {
  uint32_t best = 0;
  for (uint32_t first = 0; first < count; first += STRIDE) {
    const bool is_whole = first + STRIDE <= count;
    Ints is_larger = {0};
    for (size_t k = 0; is_whole && k < SUMS; ++k) {
      is_larger |= exceeds(load_doubles(bins + first + k * DOUBLE_LANES), bins[best]);
    }
    if (!is_whole || any_top_bit((Quadwords)is_larger)) {
      for (uint32_t i = first; i < first + STRIDE && i < count; ++i) {
        best = bins[i] > bins[best] ? i : best;
      }
    }
  }
  return best;
}

void KERNEL(blend_bins)(double* restrict average, const double* restrict frame, uint32_t count,
                        double share) {
  for (size_t i = 0; i < count; ++i) {
    average[i] = (1.0 - share) * average[i] + share * frame[i];
  }
}
