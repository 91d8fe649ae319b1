// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Follows the treble's level, and sets it against each peak.

#include "dsp/mastering/headroom.h"

#include "dsp/base/maths.h"
#include "dsp/limiter/peak_detector.h"

static const double stride_seconds = 1.0 / 22050.0;
static const double memory_seconds = 0.02;

/// The treble's level over the peak, from which some of the peak is left, and at which half is.
static const double faint_treble = 0.005;
static const double ample_treble = 0.01;

/// The most of a peak that is left, at a character of 0 and of 1: 3.1 and 6.7 dB.
static const double largest_tips[2] = {0.3, 0.54};

Headroom headroom_new(double rate, CpuPath path) {
  const uint32_t stride = max_u32(1, frames_in(stride_seconds, rate));
  const double shortfall = stride_seconds * rate / stride;
  return (Headroom){.decay = decay_factor(memory_seconds * rate / CELL),
                    .scale = pow(shortfall, 4.0),
                    .stride = stride,
                    .path = path};
}

void headroom_run(Headroom* headroom, const float* const samples[2], const Pair* peaks,
                  const double* characters, Pair* driven, uint32_t cells) {
  Pair trebles[CHUNK_CELLS];
  for (int side = 0; side < 2; ++side) {
    ALIGNED float treble[CHUNK];
    ON_PATH(headroom->path, find_second_differences)
    (samples[side], headroom->stride, treble, cells);
    ON_PATH(headroom->path, find_sample_peaks)(treble, side, trebles, cells);
  }
  const double faint = faint_treble * faint_treble;
  const double slope = 0.5 / (ample_treble * ample_treble - faint);
  const double decay = headroom->decay;
  const double weight = (1.0 - decay) * headroom->scale;
  Pair power = headroom->treble_power;
  for (uint32_t i = 0; i < cells; ++i) {
    power = decay * power + weight * trebles[i] * trebles[i];
    const Pair tip = slope * (power / (peaks[i] * peaks[i] + 1e-30) - faint);
    const double largest = largest_tips[0] + characters[i] * (largest_tips[1] - largest_tips[0]);
    driven[i] *= 1.0 - pair_smaller(pair_larger(tip, pair_of(0.0)), pair_of(largest));
  }
  headroom->treble_power = power;
}
