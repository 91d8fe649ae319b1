// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Between the times in a chain and the frames that a plugin has run.

#pragma once

#include <math.h>
#include <stdint.h>

typedef struct {
  double rate;
  uint32_t origin; ///< The frame of time 0.
} Timebase;

static inline uint64_t timebase_frame(Timebase timebase, double time_s) {
  return timebase.origin + (uint64_t)llround(time_s * timebase.rate);
}

static inline double timebase_seconds(Timebase timebase, uint64_t frame) {
  return ((double)frame - timebase.origin) / timebase.rate;
}
