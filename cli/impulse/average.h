// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The mean of the passes, in line with the first and with the drift undone: the response, with the
// noise before and after it.

#pragma once

#include "impulse/passes.h"

/// Starts as `{0}`. The spectrum is to be freed.
typedef struct {
  const Stimulus* stimulus;
  uint32_t rate;
  Spectrum spectrum;
  size_t frames;          ///< Those of its signal that are not padding
  int64_t peak;           ///< Roughly, among them
  int64_t origin;         ///< The lag in the recording of its frame 0
  double recorded_frames; ///< From the last pass's frame 0 to the recording's end
} Average;

/// It reaches well into the noise, unless the recording ends, another pass comes, or `max_frames`
/// have passed since the peak.
bool average_passes(Average* average, const Deconvolution* result, const Passes* passes,
                    double drift, size_t max_frames, Error* error);

/// The frames in which all of a band was recorded. The sweep's last frequencies have the fewest.
FrameRange average_recorded(const Average* average, Band band);
