// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The highest of the values in the last 50 to 100 ms, so that a host that looks 25 times a second
// misses none, and the highest of all. Real-time safe.

#pragma once

#include "dsp/base/frames.h"
#include "dsp/base/maths.h"

/// Spares a logarithm while a value stays the same.
typedef struct {
  float value;
  float db;
} CachedDb;

typedef struct {
  float present;
  float previous;
  float max; ///< Since the last reset
  uint32_t frames;
  uint32_t span;
  CachedDb shown;
  CachedDb shown_max;
} PeakMeter;

static inline float cached_db(CachedDb* cache, float value) {
  if (value != cache->value) {
    *cache = (CachedDb){value, (float)(value > 0.0f ? gain_to_db((double)value) : SILENT_DB)};
  }
  return cache->db;
}

static inline PeakMeter peak_meter_new(double rate) {
  const CachedDb silence = {0.0f, (float)SILENT_DB};
  return (PeakMeter){.span = frames_in(0.05, rate), .shown = silence, .shown_max = silence};
}

/// Once a span is full, it ends at a reading; so no block is too long for its peak to be seen.
static inline float peak_meter_read_db(PeakMeter* meter) {
  const float highest = meter->present > meter->previous ? meter->present : meter->previous;
  if (meter->frames >= meter->span) {
    meter->previous = meter->present;
    meter->present = 0.0f;
    meter->frames = 0;
  }
  return cached_db(&meter->shown, highest);
}

static inline float peak_meter_max_db(PeakMeter* meter) {
  return cached_db(&meter->shown_max, meter->max);
}

static inline void peak_meter_reset_max(PeakMeter* meter) {
  meter->max = 0.0f;
}

/// For a meter of 1 / gain, which reads 0 dB before it has had a value.
static inline float as_reduction(float db) {
  return db > 0.0f ? db : 0.0f;
}

static inline float peak_meter_read_reduction(PeakMeter* meter) {
  return as_reduction(peak_meter_read_db(meter));
}

static inline float peak_meter_max_reduction(PeakMeter* meter) {
  return as_reduction(peak_meter_max_db(meter));
}

static inline void peak_meter_add(PeakMeter* meter, float value, uint32_t frames) {
  meter->present = value > meter->present ? value : meter->present;
  meter->max = value > meter->max ? value : meter->max;
  meter->frames += frames;
}
