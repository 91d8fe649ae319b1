// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// An oscilloscope that triggers on a rising zero crossing. Real-time safe.

#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { SCOPE_POINTS = 128 };

/// Starts zeroed, and idle until its first reading.
typedef struct {
  float points[SCOPE_POINTS];
  uint32_t points_left;
  bool triggered;
  double frames_a_point;
  double next;     ///< Frames until the next point, counted from `previous`
  double patience; ///< Frames until it gives up on a trigger
  float previous;
} Scope;

void scope_feed(Scope* scope, const float* samples, uint32_t frames);

/// Copies the trace, over which a slow sweep may still be writing. If that has ended, arms the next
/// for two cycles, or for as many more as it takes to have enough frames to draw.
void scope_read(Scope* scope, float trace[SCOPE_POINTS], double cycle_frames);
