// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A picture of an analysis: each channel's spectrum, over a table of its figures.

#pragma once

#include "base/error.h"
#include "dsp/analysis/figures.h"
#include "media/speakers.h"

enum { SPECTRUM_COLUMNS = 1440 };

/// From spectrum_curve(), up to half the rate.
typedef struct {
  float levels[MAX_CHANNELS][SPECTRUM_COLUMNS];
} SpectrumCurves;

typedef struct {
  const char* title;
  uint32_t rate;
  uint32_t channels;
  double correlation;
  const SignalFigures* figures; ///< For each channel
  const SpectrumCurves* curves;
} SpectrumView;

bool spectrum_page_write(const char* path, const SpectrumView* view, Error* error);
