// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Joins a host's readings of a moving control with straight lines. Real-time safe.
//
// A DAW reads its curve once a block, and a ramp that is shorter than the block makes a staircase
// of that. So the lines are played as late as the readings are apart, and the plugin is given
// points on them in steps that its own ramp bridges. A lone change goes straight to the plugin.

#pragma once

#include "dsp/base/glide.h"

#include <stdbool.h>
#include <stdint.h>

/// Changes that are further apart are lone ones.
#define AUTOMATION_SECONDS 0.05

enum { AUTOMATION_POINTS = 8 };

/// How a plugin moves one of its controls.
typedef struct {
  uint32_t ramp_frames;   ///< How long it takes by itself to reach a value
  uint32_t longest_delay; ///< In frames, by which the lines may be late
  bool on_grains;         ///< Its ramps can begin only where a grain does
} ControlTiming;

/// For a control that moves by a Glide.
static inline ControlTiming timing_of_glide(double seconds, double rate) {
  return (ControlTiming){GRAIN * grains_in(seconds, rate), UINT32_MAX, true};
}

typedef struct {
  uint64_t frame;
  float value;
} AutomationPoint;

typedef struct {
  AutomationPoint points[AUTOMATION_POINTS]; ///< The first is past, and the others are to come
  uint32_t count;                            ///< 0 while there is no line to follow
  uint32_t step_frames;                      ///< From one value for the plugin to the next
  uint32_t spacing; ///< The most frames between readings since the control began to move
  uint32_t last_gap;
  bool is_off_grid;   ///< Whether a reading has fallen within a grain since then
  uint64_t rest_from; ///< A change from this frame on is a lone one
  uint32_t window;    ///< AUTOMATION_SECONDS in frames
  float period;       ///< For an angle, which goes the shorter way round; otherwise 0
} Automation;

Automation automation_new(double rate, float period);

/// Takes a new value, which the host has read at the start of a run of `frames`. `present` is
/// the value that the plugin has. Returns the value that it is to have now.
float automation_read(Automation* automation, float present, AutomationPoint reading,
                      uint32_t frames, ControlTiming timing);

static inline bool automation_is_moving(const Automation* automation) {
  return automation->count > 0;
}

/// The value for frame `now`, while it is moving. Cuts `frames` down to the next step.
float automation_follow(Automation* automation, uint64_t now, uint32_t* frames);
