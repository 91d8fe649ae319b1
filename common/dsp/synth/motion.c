// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/synth/motion.h"

#include "dsp/base/seed.h"
#include "dsp/tone/phasor.h"

#include <string.h>

enum { MIDDLE_C = 60 };

/// Drift is the sum of two sines, at these frequencies or up to twice as fast.
static const double drift_hz[2] = {0.11, 0.37};

static float octaves_of(int key) {
  return (float)(key - MIDDLE_C) / 12.0f;
}

void motion_start(Motion* motion, int key, const float targets[TARGET_COUNT], uint32_t lfo_phase,
                  uint64_t seed, double rate) {
  *motion = (Motion){.key = octaves_of(key), .lfo_phase = lfo_phase, .is_settled = UINT32_MAX};
  for (int i = 0; i < 2; ++i) {
    const double hz = drift_hz[i] * (1.0 + seed_next_fraction(&seed));
    motion->drift_steps[i] = (uint32_t)(0x1p32 * GRAIN * hz / rate);
    motion->drift_phases[i] = (uint32_t)seed_next(&seed);
  }
  for (int pole = 0; pole <= SMOOTHING_POLES; ++pole) {
    memcpy(motion->poles[pole], targets, sizeof(motion->poles[pole]));
  }
}

void motion_set_targets(Motion* motion, const float targets[TARGET_COUNT], uint32_t spare_frames,
                        float smoothing) {
  // The first pole is set back by what it would gain in the part of the grain before the change.
  const float setback = smoothing / (1.0f - smoothing) * (float)(GRAIN - spare_frames) / GRAIN;
  float* const before = motion->poles[SMOOTHING_POLES];
  for (int target = 0; target < TARGET_COUNT; ++target) {
    motion->poles[SMOOTHING_POLES - 1][target] -= setback * (targets[target] - before[target]);
  }
  memcpy(before, targets, sizeof(motion->poles[SMOOTHING_POLES]));
  motion->is_settled = 0;
}

void motion_lock_lfo(Motion* motion, uint32_t phase) {
  const float lag = 0x1p-32f * (float)(int32_t)(motion->lfo_phase - phase);
  for (int pole = 0; pole < SMOOTHING_POLES; ++pole) {
    motion->poles[pole][TARGET_LFO_LAG] += lag;
  }
  motion->lfo_phase = phase;
  motion->is_settled = 0;
}

void motion_glide(Motion* motion, int key, uint32_t grains) {
  const float present = motion->key + motion->glide_slope * motion->glide_grains;
  motion->key = octaves_of(key);
  motion->glide_grains = (float)grains;
  motion->glide_slope = (present - motion->key) / (float)max_u32(grains, 1);
}

static float envelope_level(const Motion* motion) {
  const float floor = motion->is_held ? motion->poles[0][TARGET_FILTER_SUSTAIN] : 0.0f;
  return floor + (motion->top - floor) * motion->fall_left -
         motion->rise_slope * motion->rise_frames;
}

void motion_trigger(Motion* motion, uint32_t attack_frames) {
  motion->rise_slope = (1.0f - envelope_level(motion)) / (float)attack_frames;
  motion->rise_frames = (float)attack_frames;
  motion->top = motion->fall_left = 1.0f;
  motion->is_held = UINT32_MAX;
}

void motion_age(Motion* motion, double frames, double decay_frames) {
  const double falling = frames - (double)motion->rise_frames;
  motion->rise_frames = (float)fmax(-falling, 0.0);
  motion->fall_left = (float)exp(-clamp(falling / decay_frames, 0.0, 40.0));
}

void motion_release(Motion* motion) {
  if (motion->is_held) {
    motion->top = envelope_level(motion);
    motion->fall_left = 1.0f;
    motion->rise_frames = 0.0f;
    motion->is_held = 0;
  }
}
