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

/// The same values in order, for fewer operations. They are exact for ramps of under 2^24 frames.
typedef struct {
  Floats ahead; ///< Frames past the ramp's end
  Floats slope;
  Floats target;
} RampReader;

static inline RampReader ramp_reader(const Ramp* ramp) {
  return (RampReader){counting_from(-ramp->frames_left), splat(ramp->slope), splat(ramp->target)};
}

static inline Floats ramp_read(RampReader* reader) {
  const Floats ahead = smaller(reader->ahead, splat(0.0f));
  reader->ahead += (float)LANES;
  return mul_add(ahead, reader->slope, reader->target);
}
