// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The soft law, frame by frame.

#include "dsp/limiter/gain_law.h"

#include <math.h>

SoftLaw soft_law_new(uint32_t lookahead_frames) {
  return (SoftLaw){.gain = pair_of(1.0), .attack = pow(1e-3, 1.0 / lookahead_frames)};
}

static Pair soft_target(CellControls controls, Pair envelope) {
  const Pair t = pair_of(controls[CELL_CEILING]);
  const Pair e = pair_larger(envelope, t);
  return pair_choose(e > 1.0, t / e, 1.0 + (t - e));
}

void soft_law_find_lowest(Pair envelope, double release, const CellControls* controls,
                          const float* loudest, Pair* lowest, uint32_t cells) {
  for (uint32_t i = 0; i < cells * CELL; ++i) {
    envelope = pair_larger(pair_of((double)loudest[i]), release * envelope);
    lowest[i] = soft_target(controls[i / CELL], envelope);
  }
}

void soft_law_run(SoftLaw* law, double release, const CellControls* controls,
                  const float* const samples[2], const Pair* lowest, float* const gains[2],
                  uint32_t cells) {
  SoftLaw now = *law;
  for (uint32_t i = 0; i < cells * CELL; ++i) {
    const CellControls cell = controls[i / CELL];
    const Pair input = {(double)fabsf(samples[0][i]), (double)fabsf(samples[1][i])};
    now.envelope = pair_larger(input, release * now.envelope);

    const Pair own = soft_target(cell, now.envelope);
    const Pair target = lowest ? linked_to(own, lowest[i], cell) : linked(own, cell[CELL_LINK]);
    now.gain = now.attack * now.gain + (1.0 - now.attack) * target;
    for (int side = 0; side < 2; ++side) {
      gains[side][i] =
          (float)now.gain[side] < gains[side][i] ? (float)now.gain[side] : gains[side][i];
    }
  }
  *law = now;
}
