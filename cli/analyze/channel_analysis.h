// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// One channel's figures: the mean of the spectra of its steady part, or else of all of its sound.

#pragma once

#include "dsp/analysis/figures.h"
#include "dsp/analysis/spectrometer.h"
#include "dsp/analysis/steadiness.h"

/// Starts zeroed. The first pass goes to `steadiness`, and the second to channel_analysis_add().
typedef struct {
  Steadiness steadiness;
  bool is_steady;
  FrameSpan span; ///< That the figures are of
  Spectrometer spectrometer;
  PowerSpectrum average;
  double* a_weights;
  uint32_t hop;
  uint32_t frames_to_next; ///< Spectrum
  uint64_t spectra;
  float peak;
} ChannelAnalysis;

/// Comes between the passes. Fails for no memory.
bool channel_analysis_plan(ChannelAnalysis* self, double rate, CpuPath path);

/// `position` is that of the first sample.
void channel_analysis_add(ChannelAnalysis* self, const float* samples, uint32_t count,
                          uint64_t position);

SignalFigures channel_analysis_finish(ChannelAnalysis* self);
void channel_analysis_free(ChannelAnalysis* self);
