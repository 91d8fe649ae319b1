// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Copies a host's input, made finite, both as it is and with its gain.

#include "dsp/base/ramp_lanes.h"
#include "dsp/limiter/input_stage.h"

/// The detector's squares must stay finite. Anything this loud gets a gain of 0 in any case.
static const float loudest = 1e15f;

ALWAYS_INLINE void take_in(const float* in, Floats gain, float* untouched, float* driven,
                           uint32_t n) {
  const Floats sample = normal_or_zero(load_some(in, n));
  store_some(untouched, sample, n);
  store_some(driven, clamped(sample * gain, -loudest, loudest), n);
}

static inline Floats eighth_power(Floats x) {
  const Floats fourth = (x * x) * (x * x);
  return fourth * fourth;
}

uint32_t KERNEL(input_stage_take)(InputStage* input, const float* const in[2], uint32_t frames) {
  const InputGain gain = input->gain;
  for (int side = 0; side < input->channels; ++side) {
    const float* const from = in[side];
    float* const untouched = delay_line_extend(&input->untouched[side], frames);
    float* const driven = delay_line_extend(&input->driven[side], frames);
    if (gain.root.frames_left > 0) {
      FOR_EACH_VECTOR(frames, take_in(from + i, eighth_power(ramp_lanes(&gain.root, i)),
                                      untouched + i, driven + i, n));
    } else {
      FOR_EACH_VECTOR(frames, take_in(from + i, splat(gain.at_rest), untouched + i, driven + i, n));
    }
  }
  ramp_advance(&input->gain.root, frames);

  const uint32_t waiting = input->loose_frames + frames;
  input->loose_frames = waiting % CELL;
  return waiting / CELL;
}

bool KERNEL(input_is_silent)(const float* in, uint32_t frames) {
  if (in[0] != 0.0f) {
    return false;
  }
  Ints sounds = {0};
  FOR_EACH_VECTOR(frames, sounds |= load_some(in + i, n) != 0.0f);
  return top_bits((Words)sounds) == 0;
}
