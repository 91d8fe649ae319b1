// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A sweep that can be changed, restarted or tied to a transport while it plays. Real-time safe.

#pragma once

#include "dsp/base/ramp.h"
#include "dsp/base/transport.h"
#include "dsp/sweep/course.h"

typedef struct {
  SweepPlan plan;
  bool sync;
  double beats;          ///< If not 0, the period, in place of the plan's
  double offset_seconds; ///< Where on the timeline it starts
} SweepSettings;

/// A change starts a new course, and the old one fades out under it. Further changes wait for that.
typedef struct {
  SweepCourse course;
  SweepCourse old_course;
  bool silent;
  bool old_silent;
  Ramp old_share;

  SweepSettings settings;
  bool replan_due;
  bool restart_due;
  bool heard; ///< Whether anything has been rendered since the start

  Timeline timeline;     ///< As last told
  uint64_t frames_since; ///< From then to the next frame to be rendered
  double rate;
  CpuPath path;
} Sweep;

void sweep_init(Sweep* sweep, double rate, CpuPath path);

void sweep_start(Sweep* sweep, const SweepSettings* settings, const Timeline* timeline);

/// Goes on from the same share of the period, and from the same phase.
void sweep_set(Sweep* sweep, const SweepSettings* settings);

/// Does nothing while the sweep follows a transport.
void sweep_restart(Sweep* sweep);

/// Takes news of a moment `frames_ago` before the next frame to be rendered. Returns true if the
/// sweep has jumped, and then the next frame to be rendered is that moment's.
bool sweep_follow(Sweep* sweep, const TimelineChange* change, uint32_t frames_ago);

/// Whole grains, up to a chunk.
void sweep_render(Sweep* sweep, float* out, uint32_t frames);

static inline double sweep_hz(const Sweep* sweep) {
  return sweep->course.frequency * sweep->course.rate;
}

/// Where the sweep is in its period, from 0 to 1. On the way back this falls.
double sweep_position(const Sweep* sweep);

/// The frames, in whole grains, for which a change must wait for the last one's cross-fade.
static inline uint32_t sweep_fade_left(const Sweep* sweep) {
  return round_up(sweep->old_share.frames_left, GRAIN);
}
