// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The mixer's loops: quick ones for a plain sum and for the sound alone, and one for every other
// case.

#include "dsp/base/ramp_lanes.h"
#include "dsp/mix/mixer.h"
#include "dsp/mix/mixer_lanes.h"
#include "dsp/simd/denormals.h"

typedef struct {
  const float* sound[2];
  Audio audio;
} Buffers;

// Both inputs are read before either output is written, for they may be the same memory.

ALWAYS_INLINE Floats sum_at(const Buffers* b, int side, Floats gain, size_t i, uint32_t n) {
  return mul_add(load_some(b->sound[side] + i, n), gain,
                 normal_or_zero(load_some(b->audio.in[side] + i, n)));
}

ALWAYS_INLINE void add(const Buffers* b, Floats left_gain, Floats right_gain, size_t i,
                       uint32_t n) {
  const Floats left = sum_at(b, 0, left_gain, i, n);
  const Floats right = sum_at(b, 1, right_gain, i, n);
  store_some(b->audio.out[0] + i, left, n);
  store_some(b->audio.out[1] + i, right, n);
}

/// Returns the frames in the whole batches.
ALWAYS_INLINE size_t add_batches(const Buffers* b, const Floats gains[2], size_t frames) {
  size_t done = 0;
  for (; done + BATCH_FRAMES <= frames; done += BATCH_FRAMES) {
    Floats sound[2][BATCH];
#pragma GCC unroll 4
    for (size_t v = 0; v < BATCH; ++v) {
      sound[0][v] = load(b->sound[0] + done + v * LANES);
      sound[1][v] = load(b->sound[1] + done + v * LANES);
    }
    add_batch(&b->audio, done, sound[0], sound[1], gains);
  }
  return done;
}

ALWAYS_INLINE void replace(const Buffers* b, const Mixer* mixer, size_t i, uint32_t n) {
#pragma GCC unroll 2
  for (int side = 0; side < 2; ++side) {
    const Floats sound = load_some(b->sound[side] + i, n);
    store_some(b->audio.out[side] + i,
               mul_add(sound, splat(mixer->direct[side].target), splat(0.0f)), n);
  }
}

ALWAYS_INLINE void combine(const Buffers* b, const Mixer* mixer, bool moving, size_t i,
                           uint32_t n) {
  const Floats in[2] = {load_some(b->audio.in[0] + i, n), load_some(b->audio.in[1] + i, n)};
#pragma GCC unroll 2
  for (int side = 0; side < 2; ++side) {
    const Floats sound = load_some(b->sound[side] + i, n);
    const Floats through = ramp_lanes_if(moving, &mixer->through[side], i);
    const Floats gain = mul_add(sound, ramp_lanes_if(moving, &mixer->ring[side], i), through);
    // This drops a bad input, and also a product that has overflowed.
    const Floats passed = normal_or_zero(in[side] * gain);
    store_some(b->audio.out[side] + i,
               mul_add(sound, ramp_lanes_if(moving, &mixer->direct[side], i), passed), n);
  }
}

/// For a sum whose level or pan moves.
static __attribute__((noinline)) void add_along_ramps(Mixer* mixer, const float* left,
                                                      const float* right, const Audio* audio,
                                                      uint32_t frames) {
  const Buffers b = {{left, right}, *audio};
  RampReader gains[2] = {ramp_reader(&mixer->direct[0]), ramp_reader(&mixer->direct[1])};
  FOR_EACH_VECTOR(frames, add(&b, ramp_read(&gains[0]), ramp_read(&gains[1]), i, n));
  ramp_advance(&mixer->direct[0], frames);
  ramp_advance(&mixer->direct[1], frames);
  mixer->moving_frames -= min_u32(frames, mixer->moving_frames);
}

static __attribute__((noinline)) void run_in_full(Mixer* mixer, const float* left,
                                                  const float* right, const Audio* audio,
                                                  uint32_t frames) {
  const Buffers b = {{left, right}, *audio};
  const Mixer gains = *mixer;
  if (gains.only_replaces && gains.moving_frames == 0) {
    FOR_EACH_VECTOR(frames, replace(&b, &gains, i, n));
    return;
  }
  const uint64_t fpu_mode_found = denormals_flush();
  if (gains.moving_frames == 0) {
    FOR_EACH_VECTOR(frames, combine(&b, &gains, false, i, n));
  } else {
    FOR_EACH_VECTOR(frames, combine(&b, &gains, true, i, n));
  }
  denormals_restore(fpu_mode_found);
  for (int side = 0; side < 2; ++side) {
    ramp_advance(&mixer->through[side], frames);
    ramp_advance(&mixer->ring[side], frames);
    ramp_advance(&mixer->direct[side], frames);
  }
  mixer->moving_frames -= min_u32(frames, mixer->moving_frames);
}

void KERNEL(mixer_run)(Mixer* mixer, const float* left, const float* right, const Audio* audio,
                       uint32_t frames) {
  if (!mixer_is_plain_sum(mixer)) {
    (mixer_passes_input(mixer) ? add_along_ramps : run_in_full)(mixer, left, right, audio, frames);
    return;
  }
  const Buffers b = {{left, right}, *audio};
  const Floats gains[2] = {splat(mixer->direct[0].target), splat(mixer->direct[1].target)};
  const size_t done = add_batches(&b, gains, frames);
  FOR_EACH_VECTOR(frames - (uint32_t)done, add(&b, gains[0], gains[1], done + i, n));
}
