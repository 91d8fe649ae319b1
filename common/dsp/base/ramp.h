// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A gain that moves in a straight line, frame by frame. All of it is real-time safe.

#pragma once

#include "dsp/base/frames.h"
#include "dsp/simd/cpu.h"

#include <stdbool.h>

/// How long a control takes to reach a new value: too slow to click, too quick to feel late.
#define RAMP_SECONDS 0.01

/// Counted back from the target, so that it arrives exactly. Zeroed, it rests at 0.
typedef struct {
  float target;
  float slope;
  uint32_t frames_left;
} Ramp;

static inline Ramp ramp_at(float value) {
  return (Ramp){value, 0.0f, 0};
}

static inline Ramp ramp_between(float from, float to, uint32_t frames) {
  return (Ramp){to, (to - from) / (float)frames, frames};
}

static inline float ramp_value(const Ramp* ramp) {
  return ramp->target - ramp->slope * (float)ramp->frames_left;
}

static inline bool ramp_rests_at(const Ramp* ramp, float value) {
  return ramp->frames_left == 0 && ramp->target == value;
}

/// Heads for `target`, unless it already does. With 0 frames it jumps there.
static inline void ramp_to(Ramp* ramp, float target, uint32_t frames) {
  if (frames == 0) {
    *ramp = ramp_at(target);
  } else if (target != ramp->target) {
    *ramp = ramp_between(ramp_value(ramp), target, frames);
  }
}

static inline void ramp_advance(Ramp* ramp, uint32_t frames) {
  ramp->frames_left -= min_u32(frames, ramp->frames_left);
}

// These take any number of frames, and leave the ramp where it is.

/// samples *= gain
DECLARE_KERNEL(void, ramp_scale, const Ramp* gain, float* samples, uint32_t frames);

/// sum += gain * samples
DECLARE_KERNEL(void, ramp_add, const Ramp* gain, const float* samples, float* sum, uint32_t frames);

/// samples = share * other + (1 - share) * samples
DECLARE_KERNEL(void, ramp_blend, const Ramp* share, const float* other, float* samples,
               uint32_t frames);
