// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The analysis of one file, in two passes: one finds the steady parts, and one measures them.

#pragma once

#include "batch/batch.h"
#include "options/options.h"
#include "plot/spectrum_page.h"

typedef struct {
  uint32_t rate;
  uint32_t channels;
  double correlation; ///< Of the first two, or NaN
  SignalFigures figures[MAX_CHANNELS];
  double start_s[MAX_CHANNELS]; ///< The part of the file that they are of
  double end_s[MAX_CHANNELS];
} FileAnalysis;

/// Fills `curves` too, unless that is NULL.
bool analyze_file(const char* path, const Options* options, Job* job, FileAnalysis* result,
                  SpectrumCurves* curves, Error* error);
