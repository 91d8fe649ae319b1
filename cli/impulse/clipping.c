// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Clipping heaps samples up at the peak. Even a steady sine has only 2.4 times as many in the top
// slice of its range as in the slice below.

#include "impulse/clipping.h"

static const float slice = 0.005f;
static const float least_peak = 0.02f; // Under this, a slice is only a few steps of 16 bits.

static float sample_of(Complex frame, int side, float sign) {
  return sign * side_of(frame, side);
}

static size_t count_on(const Signal* recording, int side, float sign) {
  float peak = 0.0f;
  for (size_t i = 0; i < recording->length; ++i) {
    const float x = sample_of(recording->frames[i], side, sign);
    peak = x > peak ? x : peak;
  }
  size_t top = 0;
  size_t below = 0; // In the next four slices, which span a step of 8 bits
  for (size_t i = 0; i < recording->length; ++i) {
    const float x = sample_of(recording->frames[i], side, sign);
    top += x > peak * (1.0f - slice);
    below += x <= peak * (1.0f - slice) && x > peak * (1.0f - 5.0f * slice);
  }
  return peak > least_peak && top > 2 * below + 8 ? top : 0;
}

size_t clipping_count(const Signal* recording) {
  size_t count = 0;
  for (int side = 0; side < 2; ++side) {
    count += count_on(recording, side, 1.0f) + count_on(recording, side, -1.0f);
  }
  return count;
}
