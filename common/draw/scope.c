// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Waits for the trigger, then samples the sweep by linear interpolation.

#include "draw/scope.h"

#include <math.h>
#include <string.h>

static const double min_frames = 48.0;

/// Returns the first frame of the sweep, or `frames`.
static uint32_t await_trigger(Scope* scope, const float* samples, uint32_t frames) {
  for (uint32_t i = 0; i < frames; ++i) {
    const float before = i > 0 ? samples[i - 1] : scope->previous;
    const bool rising = before < 0.0f && samples[i] >= 0.0f;
    if (rising || i > scope->patience) {
      scope->triggered = true;
      scope->next = i + (rising ? (double)(before / (before - samples[i])) : 0.0);
      return i;
    }
  }
  scope->patience -= frames;
  return frames;
}

void scope_feed(Scope* scope, const float* samples, uint32_t frames) {
  if (scope->points_left > 0 &&
      (scope->triggered || await_trigger(scope, samples, frames) < frames)) {
    for (; scope->points_left > 0 && scope->next < frames; --scope->points_left) {
      const uint32_t i = (uint32_t)scope->next;
      const float before = i > 0 ? samples[i - 1] : scope->previous;
      scope->points[SCOPE_POINTS - scope->points_left] =
          before + (samples[i] - before) * (float)(scope->next - i);
      scope->next += scope->frames_a_point;
    }
    scope->next -= frames;
  }
  scope->previous = samples[frames - 1];
}

void scope_read(Scope* scope, float trace[SCOPE_POINTS], double cycle_frames) {
  memcpy(trace, scope->points, sizeof(scope->points));
  const double span = cycle_frames * fmax(2.0, ceil(min_frames / cycle_frames));
  const double frames_a_point = span / (SCOPE_POINTS - 1);
  // A sweep that was armed for a far lower pitch is not worth waiting for.
  if (scope->points_left == 0 || frames_a_point < 0.5 * scope->frames_a_point) {
    scope->points_left = SCOPE_POINTS;
    scope->triggered = false;
    scope->frames_a_point = frames_a_point;
    scope->patience = span;
  }
}
