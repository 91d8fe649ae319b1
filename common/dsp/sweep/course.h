// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A sweep with fixed settings, leg after leg. Its sound is a function of its position alone, so it
// can be played from anywhere. Real-time safe.

#pragma once

#include "dsp/sweep/leg.h"

#include <stdbool.h>

typedef enum { SWEEP_LOOP, SWEEP_ONCE, SWEEP_THERE_AND_BACK } SweepRepeat;

typedef struct {
  double start_hz;
  double end_hz;
  double period_seconds;
  SweepShape shape;
  SweepRepeat repeat;
} SweepPlan;

typedef struct {
  SweepCurves curves;
  SweepPlan plan;
  SweepLeg leg;
  int64_t leg_number;    ///< Negative before the start
  uint64_t leg_phase;    ///< What a whole leg adds to the phase
  double position;       ///< In frames from the start
  uint64_t phase_offset; ///< Added to the closed form's phase
  double fade_frames;    ///< At a leg's end and at the next one's start; 0 if they join smoothly
  double frequency;      ///< When last heard, in cycles a frame
  double rate;
  CpuPath path;
} SweepCourse;

void sweep_course_start(SweepCourse* course, const SweepPlan* plan, double position, double rate,
                        CpuPath path);

/// The phase `frames` frames from now.
uint64_t sweep_course_phase(const SweepCourse* course, double frames);

/// In legs from the start.
static inline double sweep_course_progress(const SweepCourse* course) {
  return course->position / course->leg.frames;
}

/// Whole grains, up to a chunk.
void sweep_course_render(SweepCourse* course, float* out, uint32_t frames);
