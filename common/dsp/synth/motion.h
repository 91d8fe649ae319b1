// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// All that moves a full voice: its glide, drift and LFO, the filter's envelope, and the controls on
// their way to new values. Real-time safe.

#pragma once

#include <stdbool.h>
#include <stdint.h>

/// What a voice follows smoothly. Pitches and depths are in octaves.
typedef enum {
  TARGET_PITCH,    ///< Of middle C, above one cycle a frame
  TARGET_INTERVAL, ///< From the first source to the second
  TARGET_MIX,
  TARGET_WIDTH, ///< From -1 to 1
  TARGET_SPREAD,
  TARGET_DRIFT,
  TARGET_CUTOFF, ///< At middle C, above one cycle a frame
  TARGET_RESONANCE,
  TARGET_KEY_TRACK,
  TARGET_FILTER_ENV,
  TARGET_FILTER_SUSTAIN,
  TARGET_LFO_PITCH,
  TARGET_LFO_WIDTH,
  TARGET_LFO_FILTER,
  TARGET_LFO_LAG, ///< In cycles: what is left of a jump in the LFO's phase. It heads for 0
  TARGET_COUNT = 16,
} MotionTarget;

/// Three one-pole filters in a row leave no trace of the steps in which a host moves a control.
enum { SMOOTHING_POLES = 3 };
#define SMOOTHING_SECONDS 0.0035

/// For one voice, and for a vector of them. The fields come in fours, to be transposed.
#define MOTION_FIELDS(Number, Word)                                                                \
  Number key;         /* In octaves above middle C */                                              \
  Number glide_slope; /* The pitch is off the key by this much for each grain that is left */      \
  Number glide_grains;                                                                             \
  Word lfo_phase;                                                                                  \
  Word drift_phases[2];                                                                            \
  Word drift_steps[2];                                                                             \
  Number rise_slope; /* The envelope is under its top by this much for each frame that is left */  \
  Number rise_frames;                                                                              \
  Number top;                                                                                      \
  Number fall_left; /* The share of the way from the top to the floor */                           \
  Word is_held;     /* All bits or none */                                                         \
  Word is_settled;  /* Likewise: whether the poles have come to rest */                            \
  Word unused[2];                                                                                  \
  Number poles[SMOOTHING_POLES + 1][TARGET_COUNT] /* From the present values to the targets */

/// As it is at the start of the next grain to be rendered.
typedef struct {
  MOTION_FIELDS(float, uint32_t);
} Motion;

/// At rest on the key and the targets. The seed chooses its drift.
void motion_start(Motion* motion, int key, const float targets[TARGET_COUNT], uint32_t lfo_phase,
                  uint64_t seed, double rate);

/// Heads for new targets, from a grain after the present frame, which is `spare_frames` before the
/// next grain. A delay that varied with the grains would put jitter on automation.
void motion_set_targets(Motion* motion, const float targets[TARGET_COUNT], uint32_t spare_frames,
                        float smoothing);

/// Brings the LFO smoothly into step with a phase that may have jumped.
void motion_lock_lfo(Motion* motion, uint32_t phase);

/// Slides from the present pitch to the key.
void motion_glide(Motion* motion, int key, uint32_t grains);

/// Starts the filter's envelope from its present level.
void motion_trigger(Motion* motion, uint32_t attack_frames);

/// Moves that envelope on as if it had been struck so many frames ago.
void motion_age(Motion* motion, double frames, double decay_frames);

void motion_release(Motion* motion);
