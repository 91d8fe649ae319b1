// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// How late the core may play a limiter's moving ceiling, so that a new one still holds in 20 ms.

#pragma once

#include "dsp/limiter/control_smoother.h"
#include "dsp/limiter/peak_detector.h"
#include "plugin/automation.h"

/// The limiter's own ramp and the brickwall's look-ahead take their share of that time.
static inline ControlTiming ceiling_timing(uint32_t lookahead_frames, double rate) {
  const uint32_t ramp = frames_in(CEILING_RAMP_SECONDS, rate);
  const uint32_t taken = ramp + lookahead_frames + DETECTOR_AHEAD + 2 * CELL;
  const uint32_t deadline = frames_in(CEILING_DEADLINE_SECONDS, rate);
  return (ControlTiming){.ramp_frames = ramp / 2,
                         .longest_delay = deadline - min_u32(deadline, taken)};
}
