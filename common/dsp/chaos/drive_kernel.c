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
  float start[1 + LANES] = {drive->last_input};
  memcpy(start + 1, in, sizeof(Floats));
  drive->last_input = in[frames - 1];

  const Ramp ramp = *steepness;
  if (ramp_rests_at(&ramp, 0.0f)) {
    for (uint32_t i = 0; i < frames; i += LANES) {
      store(out + i, 0.5f * (load(in + i) + load(i > 0 ? in + i - 1 : start)));
    }
    return;
  }
  // Each root is scaled by the gain that keeps 1 in place, so the quotient needs no other.
  ALIGNED float root_line[LANES + CHUNK];
  float* const roots = root_line + LANES;
  const float first_kk = steepness_squared(&ramp, 0)[0];
  roots[-1] = sqrtf((1.0f + first_kk * start[0] * start[0]) / (1.0f + first_kk));
  const Floats scale_at_rest = splat(1.0f / (1.0f + first_kk));
  for (uint32_t i = 0; i < frames; i += LANES) {
    const Floats kk = steepness_squared(&ramp, i);
    const Floats scale = ramp.frames_left > 0 ? 1.0f / (1.0f + kk) : scale_at_rest;
    store(roots + i, square_root((1.0f + kk * load(in + i) * load(in + i)) * scale));
  }
  for (uint32_t i = 0; i < frames; i += LANES) {
    const Floats sum = load(in + i) + load(i > 0 ? in + i - 1 : start);
    store(out + i, sum / (load(roots + i) + load(roots + i - 1)));
  }
}
