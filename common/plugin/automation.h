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
  uint32_t busy_frames;   ///< Whole grains from now, in which it will not take up a new value
} ControlTiming;

/// For a control that moves by a Glide.
static inline ControlTiming timing_of_glide(double seconds, double rate) {
  return (ControlTiming){GRAIN * grains_in(seconds, rate), UINT32_MAX, true, 0};
}

/// From now until the plugin needs the next point on a line.
static inline uint32_t timing_step_frames(const ControlTiming* timing) {
  return max_u32(max_u32(timing->ramp_frames / GRAIN, 1) * GRAIN, timing->busy_frames);
}

typedef struct {
  uint64_t frame;
  float value;
} AutomationPoint;

typedef struct {
  AutomationPoint points[AUTOMATION_POINTS]; ///< The first is past, and the others are to come
  uint32_t count;                            ///< 0 while there is no line to follow
  uint32_t spacing; ///< The most frames between readings since the control began to move
  uint32_t last_gap;
  bool is_off_grid;   ///< Whether a reading has fallen within a grain since then
  uint64_t rest_from; ///< A change from this frame on is a lone one
  uint32_t window;    ///< In frames: changes that are further apart are lone ones
  float period;       ///< For an angle, which goes the shorter way round; otherwise 0
} Automation;

/// With a `window` of 0 every change is a lone one.
Automation automation_new(uint32_t window, float period);

/// Notes that the host has read a new value at `now`, the start of a run of `frames`. Returns false
/// if the readings are too close for any plugin to need a line, and then there is none.
bool automation_count_reading(Automation* automation, uint64_t now, uint32_t frames);

/// Leads the line on to that reading, from the `present` value if it is a new line. Returns false
/// if the plugin's own ramp will do, and then there is none.
bool automation_draw_line(Automation* automation, float present, AutomationPoint reading,
                          const ControlTiming* timing);

/// Gives the line's value at `now`, and returns how many frames of it are left.
uint32_t automation_follow(Automation* automation, uint64_t now, float* value);
