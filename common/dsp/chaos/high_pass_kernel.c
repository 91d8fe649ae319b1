// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The high-pass on both channels.

#include "dsp/chaos/high_pass.h"
#include "dsp/simd/quads.h"

void KERNEL(high_pass_run)(HighPass* restrict filter, float* left, float* right, uint32_t frames) {
  Floats from_rise[4];
  for (int k = 0; k < 4; ++k) {
    from_rise[k] = load_quads(filter->from_rise[k], filter->from_rise[k]);
  }
  const Floats from_last_output = load_quads(filter->from_last_output, filter->from_last_output);

  for (int first = 0; first < 2; first += QUADS) {
    const int last = first + QUADS - 1;
    float* const samples[2] = {first == 0 ? left : right, last == 0 ? left : right};
    Floats x = load_quads(filter->inputs[first], filter->inputs[last]);
    Floats y = load_quads(filter->outputs[first], filter->outputs[last]);
    for (size_t i = 0; i < frames; i += 4) {
      const Floats last_input = QUAD_LANE(x, 3);
      x = load_quads(samples[0] + i, samples[1] + i);
      const Floats rises = x - SHUFFLE_QUADS(x, 0, 0, 1, 2);
      const Floats early =
          (QUAD_LANE(x, 0) - last_input) * from_rise[0] + QUAD_LANE(rises, 1) * from_rise[1];
      const Floats late = QUAD_LANE(rises, 2) * from_rise[2] + QUAD_LANE(rises, 3) * from_rise[3];
      y = early + late + QUAD_LANE(y, 3) * from_last_output;
      store_quads(samples[0] + i, samples[1] + i, y);
    }
    store_quads(filter->inputs[first], filter->inputs[last], x);
    store_quads(filter->outputs[first], filter->outputs[last], y);
  }
}
