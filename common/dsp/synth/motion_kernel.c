// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Moves a batch of voices on, grain by grain.

#include "dsp/synth/batch_lanes.h"

#include <stddef.h>

typedef struct {
  MOTION_FIELDS(Floats, Words);
} MotionLanes;

/// The fields up to the present values are all that a settled voice needs, and it changes none of
/// the poles.
enum {
  MOVING_FIELDS = offsetof(Motion, poles) / sizeof(float),
  SETTLED_FIELDS = MOVING_FIELDS + TARGET_COUNT,
  ALL_FIELDS = sizeof(Motion) / sizeof(float),
};

static inline void smooth(MotionLanes* motion, float smoothing) {
  Words changes = {0};
  for (size_t target = 0; target <= TARGET_LFO_LAG; ++target) {
    Floats input = motion->poles[SMOOTHING_POLES][target];
#pragma GCC unroll 3
    for (size_t pole = SMOOTHING_POLES; pole-- > 0;) {
      const Floats before = motion->poles[pole][target];
      input = motion->poles[pole][target] = mul_add(input - before, splat(smoothing), before);
      changes |= (Words)input ^ (Words)before;
    }
  }
  motion->is_settled = (Words)(changes == 0);
}

static inline EnvelopeLanes envelope_of(const MotionLanes* motion, const Timbre* timbre) {
  const Ints is_held = (Ints)motion->is_held;
  return (EnvelopeLanes){
      .rise_slope = motion->rise_slope,
      .rise_frames = motion->rise_frames,
      .top = motion->top,
      .floor = where(is_held, motion->poles[0][TARGET_FILTER_SUSTAIN]),
      .fall_left = motion->fall_left,
      .fall_rate = choose(is_held, splat(timbre->decay_rate), splat(timbre->release_rate)),
  };
}

static inline void advance(MotionLanes* motion, const Timbre* timbre) {
  const EnvelopeLanes envelope = envelope_after(envelope_of(motion, timbre), GRAIN);
  motion->rise_frames = envelope.rise_frames;
  motion->fall_left = envelope.fall_left;
  motion->glide_grains = larger(motion->glide_grains - 1.0f, splat(0.0f));
  motion->lfo_phase += timbre->lfo_step;
  motion->drift_phases[0] += motion->drift_steps[0];
  motion->drift_phases[1] += motion->drift_steps[1];
  if (!all_zero(~motion->is_settled)) {
    smooth(motion, timbre->smoothing);
  }
}

static inline Floats drift_of(const MotionLanes* motion) {
  const Floats depth = motion->poles[0][TARGET_DRIFT];
  if (all_zero((Words)depth)) {
    return depth;
  }
  return depth * mul_add(sine_lanes(motion->drift_phases[0]), splat(0.65f),
                         sine_lanes(motion->drift_phases[1]) * 0.35f);
}

static inline void write_knots(const MotionLanes* motion, const Timbre* timbre, SourceKnot* source,
                               FilterKnot* filter) {
  const Floats* const now = motion->poles[0];
  const Words lfo_phase = motion->lfo_phase + phase_lanes(now[TARGET_LFO_LAG]);
  const Floats lfo = sine_lanes(lfo_phase);
  const Floats key = mul_add(motion->glide_slope, motion->glide_grains, motion->key);
  // Small moves are kept apart from the pitch of middle C, beside which they would be rounded off.
  const Floats moved = mul_add(lfo, now[TARGET_LFO_PITCH], drift_of(motion));
  const Floats frequency = exp2_lanes(now[TARGET_PITCH] + key) * exp2_lanes(moved);
  const Floats width = clamped(mul_add(lfo, now[TARGET_LFO_WIDTH], now[TARGET_WIDTH]), -1.0f, 1.0f);
  *source = (SourceKnot){
      .frequencies = {frequency, frequency * exp2_lanes(now[TARGET_INTERVAL])},
      .mix = now[TARGET_MIX],
      .width = mul_add(width, splat(0.49f), splat(0.5f)),
      .spread = now[TARGET_SPREAD],
  };
  *filter = (FilterKnot){
      .cutoff = mul_add(key, now[TARGET_KEY_TRACK], now[TARGET_CUTOFF]),
      .resonance = now[TARGET_RESONANCE],
      .envelope_depth = now[TARGET_FILTER_ENV],
      .lfo_depth = now[TARGET_LFO_FILTER],
      .lfo = lfo,
      .lfo_phase = lfo_phase,
      .envelope = envelope_of(motion, timbre),
  };
}

void KERNEL(motion_run)(VoiceBatch* batch) {
  float* rows[LANES];
  uint32_t is_settled = UINT32_MAX;
  for (size_t lane = 0; lane < LANES; ++lane) {
    rows[lane] = &batch->voices[lane]->motion.key;
    is_settled &= batch->voices[lane]->motion.is_settled;
  }
  MotionLanes motion;
  rows_to_lanes(rows, 0, is_settled ? SETTLED_FIELDS : ALL_FIELDS, &motion);
  for (size_t knot = 0; knot <= batch->grains; ++knot) {
    if (knot > 0) {
      advance(&motion, batch->timbre);
    }
    write_knots(&motion, batch->timbre, &batch->sources[knot], &batch->filters[knot]);
  }
  lanes_to_rows(&motion, rows, 0, is_settled ? MOVING_FIELDS : ALL_FIELDS - TARGET_COUNT);
}
