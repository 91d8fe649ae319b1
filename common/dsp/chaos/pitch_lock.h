// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A phase-locked loop (PLL) that holds a voice's mean pitch, too slowly to touch its flutter.

#pragma once

#include "dsp/base/maths.h"

#include <stdbool.h>

/// Phases are in cycles.
typedef struct {
  double phase; ///< At the last call
  double due;   ///< What should have been added to it since
  double lag;
  double trim; ///< The share by which the pace has come to differ from the formula's
} PitchLock;

/// Returns the factor on the pace, for the next `cycles`. The loop is critically damped, and
/// `response` is one over its time constant in cycles. Unlocked, the factor returns to 1.
static inline double pitch_lock_follow(PitchLock* lock, double phase, double cycles,
                                       double response, bool locked) {
  const double slip = lock->due - (phase - lock->phase);
  const double lag = lock->lag + slip - (double)(int)(slip + copysign(0.5, slip));
  const double pull = response * (locked ? response * lag : -lock->trim);
  *lock = (PitchLock){phase, cycles, locked ? clamp(lag, -8.0, 8.0) : 0.0,
                      clamp(lock->trim + pull * cycles, -0.25, 0.25)};
  return 1.0 + lock->trim + clamp(2.0 * response * lock->lag, -0.25, 0.25);
}
