// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A look-ahead limiter for up to eight channels. Real-time safe but for init and free.

#pragma once

#include "dsp/limiter/channel_pair.h"
#include "dsp/limiter/control_smoother.h"
#include "dsp/limiter/linked_curves.h"
#include "dsp/limiter/output_stage.h"
#include "dsp/limiter/peak_meter.h"

#define LONGEST_LOOKAHEAD_SECONDS 0.01

typedef struct {
  float gain_db;
  float ceiling_db;
  double release_seconds;
  double lookahead_seconds;
  float link;
  bool true_peak;
  bool soft;
  bool enabled;
  /// Holds half-waves alone, so that nothing older than 20 releases shapes the gain.
  bool forgetful;
} LimiterSettings;

typedef struct {
  LimiterSettings settings;
  GainShape wanted_shape;
  double frame_release;
  double cell_release;

  ChannelPair pairs[MAX_PAIRS];
  uint32_t asleep; ///< A bit for each pair. The first keeps the time, and never sleeps.
  PeakDetector detector;
  ControlSmoother controls;

  /// A new look-ahead or mode gets the other curve. It runs unheard until its gains are good, and
  /// is then faded in. Both are under the ceiling, so their blend is too.
  LinkedCurves curves[2];
  LinkedCurves* heard;
  LinkedCurves* coming; ///< Or NULL
  uint32_t warm_up_frames;
  uint32_t waiting_frames;        ///< Before a change of curve may begin
  uint32_t ceiling_moving_frames; ///< Until the ceiling counts as at rest
  Ramp coming_share;
  Ramp bypass_share;

  PeakMeter reduction;
  PeakMeter peak;

  double rate;
} Limiter;

/// Call limiter_free() even if this fails.
bool limiter_init(Limiter* limiter, int channels, double rate, CpuPath path);
void limiter_free(Limiter* limiter);

void limiter_start(Limiter* limiter, const LimiterSettings* settings);
void limiter_set(Limiter* limiter, const LimiterSettings* settings);

/// Takes up to a chunk. `audio` has all of the channels, or the first pairs of them.
void limiter_process(Limiter* limiter, const Audio* audio, uint32_t frames);

/// The stage that is heard of a pair. Its `input` is NULL while the pair sleeps.
OutputStage limiter_output(const Limiter* limiter, uint32_t pair);

/// In frames: the longest look-ahead that is heard now or is to come, and so delays a new ceiling.
uint32_t limiter_longest_lookahead(const Limiter* limiter);

static inline uint32_t limiter_latency(const Limiter* limiter) {
  return gain_shape_latency(limiter->wanted_shape);
}
