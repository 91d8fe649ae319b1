// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A ramp's values as vectors, for kernel files.

#pragma once

#include "dsp/base/ramp.h"
#include "dsp/simd/vector.h"

/// The values from `frame` frames ahead.
static inline Floats ramp_lanes(const Ramp* ramp, size_t frame) {
  const Floats ahead = to_floats((Ints)(lane_numbers() + (uint32_t)frame - ramp->frames_left));
  return mul_add(smaller(ahead, splat(0.0f)), splat(ramp->slope), splat(ramp->target));
}

/// The same for a loop that is built twice, with a constant `moving`: at rest it costs nothing.
ALWAYS_INLINE Floats ramp_lanes_if(bool moving, const Ramp* ramp, size_t frame) {
  return moving ? ramp_lanes(ramp, frame) : splat(ramp->target);
}
