// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "base/ramp_lanes.h"
#include "mix/mixer.h"

typedef struct {
  const float* sound[2];
  Audio audio;
} Buffers;

// Both inputs are read before either output is written, for they may be the same memory.

ALWAYS_INLINE void add(const Buffers* b, Floats left_gain, Floats right_gain, size_t i,
                       uint32_t n) {
  const Floats left = finite_or_zero(load_some(b->audio.in[0] + i, n));
  const Floats right = finite_or_zero(load_some(b->audio.in[1] + i, n));
  store_some(b->audio.out[0] + i, mul_add(load_some(b->sound[0] + i, n), left_gain, left), n);
  store_some(b->audio.out[1] + i, mul_add(load_some(b->sound[1] + i, n), right_gain, right), n);
}

ALWAYS_INLINE void combine(const Buffers* b, const Mixer* mixer, bool moving, size_t i,
                           uint32_t n) {
  const Floats in[2] = {load_some(b->audio.in[0] + i, n), load_some(b->audio.in[1] + i, n)};
  const Floats through = ramp_lanes_if(moving, &mixer->through, i);
#pragma GCC unroll 2
  for (int side = 0; side < 2; ++side) {
    const Floats sound = load_some(b->sound[side] + i, n);
    const Floats gain = mul_add(sound, ramp_lanes_if(moving, &mixer->ring[side], i), through);
    // This drops a bad input, and also a product that has overflowed.
    const Floats passed = finite_or_zero(in[side] * gain);
    store_some(b->audio.out[side] + i,
               mul_add(sound, ramp_lanes_if(moving, &mixer->direct[side], i), passed), n);
  }
}

static __attribute__((noinline)) void run_in_full(Mixer* mixer, const float* left,
                                                  const float* right, const Audio* audio,
                                                  uint32_t frames) {
  const Buffers b = {{left, right}, *audio};
  const Mixer gains = *mixer;
  if (gains.moving_frames == 0) {
    FOR_EACH_VECTOR(frames, combine(&b, &gains, false, i, n));
    return;
  }
  if (ramp_rests_at(&gains.through, 1.0f) &&
      gains.ring[0].frames_left + gains.ring[1].frames_left == 0) {
    FOR_EACH_VECTOR(
        frames, add(&b, ramp_lanes(&gains.direct[0], i), ramp_lanes(&gains.direct[1], i), i, n));
  } else {
    FOR_EACH_VECTOR(frames, combine(&b, &gains, true, i, n));
  }
  ramp_advance(&mixer->through, frames);
  for (int side = 0; side < 2; ++side) {
    ramp_advance(&mixer->ring[side], frames);
    ramp_advance(&mixer->direct[side], frames);
  }
  mixer->moving_frames -= fewer(frames, mixer->moving_frames);
}

void KERNEL(mixer_run)(Mixer* mixer, const float* left, const float* right, const Audio* audio,
                       uint32_t frames) {
  if (mixer->moving_frames > 0 || !mixer->only_adds) {
    run_in_full(mixer, left, right, audio, frames);
    return;
  }
  const Buffers b = {{left, right}, *audio};
  const Floats left_gain = splat(mixer->direct[0].target);
  const Floats right_gain = splat(mixer->direct[1].target);
  FOR_EACH_VECTOR(frames, add(&b, left_gain, right_gain, i, n));
}
