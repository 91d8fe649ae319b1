// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The highest true peak in any channel of what goes into a codec, or comes out of it.

#pragma once

#include "dsp/loudness/true_peak_meter.h"
#include "media/speakers.h"

typedef struct {
  TruePeakMeter meters[MAX_CHANNELS];
  uint32_t channels;
} PeakWatch;

void peak_watch_init(PeakWatch* watch, uint32_t channels);

void peak_watch_add(PeakWatch* watch, const float* const* channels, size_t frames);

/// Linear. The last few milliseconds are not yet in it.
double peak_watch_so_far(const PeakWatch* watch);

/// Ends the audio, and returns the peak of all of it.
double peak_watch_finish(PeakWatch* watch);
