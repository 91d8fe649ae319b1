// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Tone bursts that can be changed, or tied to a transport, while they play. Real-time safe.

#pragma once

#include "dsp/base/ramp.h"
#include "dsp/base/transport.h"
#include "dsp/burst/train.h"

typedef struct {
  BurstPlan plan;
  bool sync;
  double beats;          ///< If not 0, the period, in place of the plan's
  double offset_seconds; ///< When the first burst begins
} BurstSettings;

/// A change starts a new train. The old one ends a short burst as it began it, and fades out of a
/// long one. Further changes wait for that.
typedef struct {
  BurstTrain train;
  BurstTrain old_train;
  Ramp gain;
  Ramp old_gain;
  uint32_t change_frames; ///< Whole grains, until the last change is over
  double offset_seconds;  ///< That of the train

  BurstSettings settings;
  bool change_due;
  Timeline timeline;   ///< As last told
  double frames_since; ///< From then to the next frame to be rendered
  CpuPath path;
} Burst;

/// The timeline is that of the next frame to be rendered, here and below.
void burst_start(Burst* burst, const BurstSettings* settings, const Timeline* timeline);

/// Bursts that follow no transport count a new period from the start of the last one.
void burst_set(Burst* burst, const BurstSettings* settings, const Timeline* timeline);

/// Goes back by frames that were rendered. Returns false if a change is in the way.
bool burst_rewind(Burst* burst, uint32_t frames);

/// Whole grains, up to a chunk.
void burst_render(Burst* burst, float* out, uint32_t frames);
