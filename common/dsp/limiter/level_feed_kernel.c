// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds the extremes of one channel's frames.

#include "dsp/limiter/level_feed.h"
#include "dsp/simd/vector.h"

Levels KERNEL(find_levels)(const float* input, const float* output, const float* gains,
                           uint32_t frames) {
  Floats highest_input = splat(0.0f);
  Floats highest_output = splat(0.0f);
  Floats lowest_gain = splat(1.0f);
  FOR_EACH_VECTOR(frames, {
    highest_input = larger(highest_input, magnitude(load_some(input + i, n)));
    highest_output = larger(highest_output, magnitude(load_some(output + i, n)));
    lowest_gain = choose(counting_from(0) < splat((float)n),
                         smaller(lowest_gain, load_some(gains + i, n)), lowest_gain);
  });
  return (Levels){largest_lane(highest_input), largest_lane(highest_output),
                  -largest_lane(-lowest_gain)};
}
