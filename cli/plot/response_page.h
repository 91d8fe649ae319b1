// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A picture of an impulse response: its decay over its frequency response.

#pragma once

#include "base/audio_shape.h"
#include "base/error.h"

enum { RESPONSE_COLUMNS = 1440 };

#define RESPONSE_LOW_HZ 10.0

/// For each channel, in dB: a faint curve of the detail, and a strong one of the trend.
typedef struct {
  double detail[2][RESPONSE_COLUMNS];
  double trend[2][RESPONSE_COLUMNS];
} PanelCurves;

typedef struct {
  PanelCurves decay; ///< The peaks and the energy that is left, from 0 dB, over the whole length
  PanelCurves gain;  ///< Over 1/48 and 1/3 of an octave, from RESPONSE_LOW_HZ to half the rate
} ResponseCurves;

typedef struct {
  const char* title;
  AudioShape shape;
  double decay_s; ///< Or NaN
  const ResponseCurves* curves;
} ResponseView;

bool response_page_write(const char* path, const ResponseView* view, Error* error);
