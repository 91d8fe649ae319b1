// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The direct form of the convolution.

#include "dsp/base/ramp_lanes.h"
#include "dsp/convolver/head.h"

/// Frames are worked out in groups on a fixed grid, so they do not depend on a host's blocks.
enum { VECTORS = 4, GROUP = VECTORS * LANES };

/// Taps that lie a vector apart meet the same vectors of input, so each of those is loaded once.
/// They take turns at two sets of sums, as one set would keep the CPU waiting for its results.
ALWAYS_INLINE void add_taps(const float* taps, const float* x, Floats sums[2][VECTORS]) {
  for (ptrdiff_t lane = 0; lane < LANES; ++lane) {
#pragma GCC unroll 16
    for (ptrdiff_t k = 0; k < HEAD_TAPS; k += LANES) {
      const Floats tap = splat(taps[lane + k]);
#pragma GCC unroll 4
      for (ptrdiff_t v = 0; v < VECTORS; ++v) {
        Floats* const sum = &sums[k / LANES % 2][v];
        *sum = mul_add(tap, load(x - lane + (v * LANES - k)), *sum);
      }
    }
  }
}

static void run_group(const Head* head, Filter filter, int output, size_t first, float* out) {
  Floats sums[2][VECTORS] = {0};
  for (int input = 0; input < 2; ++input) {
    const int channel = response_channel(filter.response, input, output);
    if (channel >= 0) {
      add_taps(filter.response->head[channel], head->input[input] + TILE + first, sums);
    }
  }
#pragma GCC unroll 4
  for (size_t v = 0; v < VECTORS; ++v) {
    store(out + v * LANES, filter.gain * (sums[0][v] + sums[1][v]));
  }
}

/// The stages come in a fixed order, so that no rounding depends on when they did their work.
ALWAYS_INLINE void finish_group(const Head* head, int side, size_t first, float* heard) {
  Floats sums[VECTORS];
#pragma GCC unroll 4
  for (size_t v = 0; v < VECTORS; ++v) {
    sums[v] = load(heard + v * LANES);
  }
  for (int stage = 0; stage < SEGMENTS; ++stage) {
    const float* const later = head->later[stage][side];
#pragma GCC unroll 4
    for (size_t v = 0; later && v < VECTORS; ++v) {
      sums[v] += load(later + first + v * LANES);
    }
  }
#pragma GCC unroll 4
  for (size_t v = 0; v < VECTORS; ++v) {
    store(heard + v * LANES, sums[v]);
  }
}

/// For so few frames, memcpy() takes longer to start than this does to finish.
ALWAYS_INLINE void copy_frames(float* to, const float* from, uint32_t count) {
  FOR_EACH_VECTOR(count, store_some(to + i, load_some(from + i, n), n));
}

void KERNEL(head_run)(Head* head, const Audio* audio, uint32_t first, uint32_t count) {
  for (int side = 0; side < 2; ++side) {
    copy_frames(head->input[side] + TILE + first, audio->in[side], count);
  }
  for (int side = 0; side < 2; ++side) {
    ALIGNED float tile[TILE];
    for (uint32_t group = first - first % GROUP; group < first + count; group += GROUP) {
      float* const heard = tile + group;
      run_group(head, head->heard, side, group, heard);
      if (head->fade.frames_left > 0) {
        ALIGNED float next[GROUP];
        run_group(head, head->next, side, group, next);
        for (size_t i = 0; i < GROUP; i += LANES) {
          const Floats x = load(heard + i);
          store(heard + i, mul_add(ramp_lanes(&head->fade, group + i), load(next + i) - x, x));
        }
      }
      finish_group(head, side, group, heard);
    }
    copy_frames(audio->out[side], tile + first, count);
  }
}
