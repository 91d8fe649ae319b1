// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Applies the gains, and watches them and the result for the meters.

#include "dsp/limiter/output_stage.h"
#include "dsp/simd/vector.h"

ALWAYS_INLINE Floats watched_product(Floats samples, Floats gains, Floats* lowest,
                                     Floats* highest) {
  *lowest = smaller(*lowest, gains);
  *highest = larger(*highest, magnitude(samples * gains));
  return samples * gains;
}

/// Frames short of a vector go one by one. A masked vector would reach gains that are still being
/// worked out, and wait for them.
Extremes KERNEL(output_stage_play)(const OutputStage* output, float* const out[2],
                                   uint32_t frames) {
  const InputStage* const input = output->input;
  const uint32_t back = output->latency + frames;
  Floats lowest = splat(1.0f);
  Floats highest = splat(0.0f);
  for (int side = 0; side < input->channels; ++side) {
    const float* const samples = delay_line_end(&input->driven[side]) - back;
    const float* const gains = gain_curve_due(output->curve, side, input->loose_frames) - frames;
    float* const to = out[side];
    size_t i = 0;
    for (; i + LANES <= frames; i += LANES) {
      store(to + i, watched_product(load(samples + i), load(gains + i), &lowest, &highest));
    }
    for (; i < frames; ++i) {
      to[i] = watched_product(splat(samples[i]), splat(gains[i]), &lowest, &highest)[0];
    }
  }
  const Extremes extremes = {-largest_lane(-lowest), largest_lane(highest)};
  for (int side = 0; side < input->channels && !ramp_rests_at(output->bypass_share, 0.0f); ++side) {
    KERNEL(ramp_blend)
    (output->bypass_share, delay_line_end(&input->untouched[side]) - back, out[side], frames);
  }
  return extremes;
}

float KERNEL(output_stage_copy)(const float* samples, float* out, uint32_t frames) {
  Floats highest = splat(0.0f);
  FOR_EACH_VECTOR(frames, {
    const Floats some = load_some(samples + i, n);
    store_some(out + i, some, n);
    highest = larger(highest, magnitude(some));
  });
  return largest_lane(highest);
}
