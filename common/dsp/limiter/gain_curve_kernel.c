// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// From the cells' peaks to their gains, and from those to the frames'.

#include "dsp/limiter/gain_curve.h"
#include "dsp/simd/vector.h"

void KERNEL(gain_curve_smooth)(GainCurve* curve, const CellControls* controls, double release,
                               const Pair* loudest, Pair* gains, uint32_t cells) {
  // On its own, or the steps below would fill the CPU's queue while they wait on the division.
  if (loudest) {
    for (size_t i = 0; i < cells; ++i) {
      gains[i] = linked_to(unlinked_gain(controls[i], gains[i]),
                           unlinked_gain(controls[i], loudest[i]), controls[i]);
    }
  } else {
    for (size_t i = 0; i < cells; ++i) {
      gains[i] = brickwall_gain(controls[i], gains[i]);
    }
  }
  // In one loop, the boxes run while the release waits on its last result.
  Pair released = curve->released;
  BoxFilter first = curve->boxes[0];
  BoxFilter second = curve->boxes[1];
  for (size_t i = 0; i < cells; ++i) {
    released = released_gain(released, gains[i], release);
    gains[i] = box_filter_step(&second, box_filter_step(&first, released));
  }
  curve->released = released;
  box_filter_keep(&curve->boxes[0], first);
  box_filter_keep(&curve->boxes[1], second);
}

void KERNEL(gain_curve_join)(Pair before, const Pair* gains, float* const frames[2],
                             uint32_t cells) {
  float ends[CHUNK_CELLS][2];
  for (size_t cell = 0; cell < cells; ++cell) {
    ends[cell][0] = (float)gains[cell][0];
    ends[cell][1] = (float)gains[cell][1];
  }
  float* const out[] = {frames[0], frames[1]};
  Floats from[] = {splat((float)before[0]), splat((float)before[1])};
  for (size_t cell = 0; cell < cells; ++cell) {
    for (int side = 0; side < 2; ++side) {
      const Floats to = splat(ends[cell][side]);
      for (uint32_t i = 0; i < CELL; i += LANES) {
        store(out[side] + cell * CELL + i,
              mul_add(to - from[side], counting_from(i) / (float)CELL, from[side]));
      }
      from[side] = to;
    }
  }
}
