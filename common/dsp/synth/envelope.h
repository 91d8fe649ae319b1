// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A note's loudness: a straight attack, then exponential decay and release. Real-time safe.

#pragma once

#include "dsp/base/ramp.h"

/// The powers of a decay factor. With them a fall is exact however the frames are cut up.
typedef struct {
  ALIGNED float rounded[CHUNK];
  double exact[CHUNK + 1];
  double time_constant; ///< In frames
} Fall;

/// Starts zeroed. Costs nothing if the time constant is the same as before.
void fall_set(Fall* fall, double time_constant);

/// What all the notes share.
typedef struct {
  Fall decay;
  Fall release;
  double sustain;
  uint32_t attack_frames; ///< Above 0
} EnvelopeShape;

typedef enum { ENVELOPE_IDLE, ENVELOPE_ATTACK, ENVELOPE_DECAY, ENVELOPE_RELEASE } EnvelopeStage;

/// Zeroed, it is idle.
typedef struct {
  EnvelopeStage stage;
  Ramp attack; ///< Its target is the note's peak
  double level;
} Envelope;

void envelope_start(Envelope* envelope, float from, float peak, uint32_t attack_frames);
void envelope_release(Envelope* envelope);

/// sum += envelope * samples, for up to a chunk. The envelope falls idle at -140 dB.
void envelope_add(Envelope* envelope, const EnvelopeShape* shape, CpuPath path,
                  const float* samples, float* sum, uint32_t frames);

/// sum += (floor + height * powers) * samples
DECLARE_KERNEL(void, envelope_add_fall, const float* powers, float floor, float height,
               const float* samples, float* sum, uint32_t frames);
