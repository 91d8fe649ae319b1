// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The highest of the values in the last 50 to 100 ms, so that a host that looks 25 times a second
// misses none. Real-time safe.

#pragma once

#include "dsp/base/frames.h"
#include "dsp/base/maths.h"

typedef struct {
  float present;
  float previous;
  uint32_t frames;
  uint32_t span;
  float shown;
  float shown_db;
} PeakMeter;

static inline PeakMeter peak_meter_new(double rate) {
  return (PeakMeter){.span = frames_in(0.05, rate), .shown_db = (float)SILENT_DB};
}

/// Once a span is full, it ends at a reading; so no block is too long for its peak to be seen.
static inline float peak_meter_read_db(PeakMeter* meter) {
  const float highest = meter->present > meter->previous ? meter->present : meter->previous;
  if (highest != meter->shown) {
    meter->shown = highest;
    meter->shown_db = highest > 0.0f ? (float)gain_to_db((double)highest) : (float)SILENT_DB;
  }
  if (meter->frames >= meter->span) {
    meter->previous = meter->present;
    meter->present = 0.0f;
    meter->frames = 0;
  }
  return meter->shown_db;
}

/// For a meter of 1 / gain, which reads 0 dB before it has had a value.
static inline float peak_meter_read_reduction(PeakMeter* meter) {
  const float db = peak_meter_read_db(meter);
  return db > 0.0f ? db : 0.0f;
}

static inline void peak_meter_add(PeakMeter* meter, float value, uint32_t frames) {
  meter->present = value > meter->present ? value : meter->present;
  meter->frames += frames;
}
