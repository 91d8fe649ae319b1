// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The bands of brain waves by which a beat is known.

#pragma once

#include <math.h>

enum { BEAT_BANDS = 5 };

typedef struct {
  const char* name;
  double lowest_hz;
} BeatBand;

static const BeatBand beat_bands[BEAT_BANDS] = {
    {"Delta", 0.0}, {"Theta", 4.0}, {"Alpha", 8.0}, {"Beta", 13.0}, {"Gamma", 30.0}};

/// -1 for no beat.
static inline int beat_band_of(double hz) {
  int band = BEAT_BANDS - 1;
  while (band > 0 && fabs(hz) < beat_bands[band].lowest_hz) {
    --band;
  }
  return hz == 0.0 ? -1 : band;
}
