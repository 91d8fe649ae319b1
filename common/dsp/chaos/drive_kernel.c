// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The saturation's mean between samples.

#include "dsp/chaos/drive.h"
#include "dsp/simd/vector.h"

/// Unlike ramp_lanes(), this rounds alike on every CPU path.
static inline Floats steepness_squared(const Ramp* ramp, uint32_t frame) {
  const Floats ahead = smaller(counting_from(frame - ramp->frames_left), splat(0.0f));
  const Floats k = ahead * ramp->slope + ramp->target;
  return k * k;
}

void KERNEL(drive_run)(Drive* drive, const Ramp* steepness, const float* in, float* out,
                       uint32_t frames) {
  ALIGNED float line[LANES + CHUNK];
  float* const x = line + LANES;
  x[-1] = drive->last_input;
  memcpy(x, in, frames * sizeof(float));
  drive->last_input = in[frames - 1];

  const Ramp ramp = *steepness;
  if (ramp_rests_at(&ramp, 0.0f)) {
    for (uint32_t i = 0; i < frames; i += LANES) {
      store(out + i, 0.5f * (load(x + i) + load(x + i - 1)));
    }
    return;
  }
  // Each root is scaled by the gain that keeps 1 in place, so the quotient needs no other.
  ALIGNED float root_line[LANES + CHUNK];
  float* const roots = root_line + LANES;
  const float first_kk = steepness_squared(&ramp, 0)[0];
  roots[-1] = sqrtf((1.0f + first_kk * x[-1] * x[-1]) / (1.0f + first_kk));
  const Floats scale_at_rest = splat(1.0f / (1.0f + first_kk));
  for (uint32_t i = 0; i < frames; i += LANES) {
    const Floats kk = steepness_squared(&ramp, i);
    const Floats scale = ramp.frames_left > 0 ? 1.0f / (1.0f + kk) : scale_at_rest;
    store(roots + i, square_root((1.0f + kk * load(x + i) * load(x + i)) * scale));
  }
  for (uint32_t i = 0; i < frames; i += LANES) {
    store(out + i, (load(x + i) + load(x + i - 1)) / (load(roots + i) + load(roots + i - 1)));
  }
}
