// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Where a response begins among the lags of a deconvolved recording.

#pragma once

#include "impulse/deconvolution.h"

typedef struct {
  int64_t lag;     ///< Of the first sound; negative if the recording began late
  size_t lead_in;  ///< The frames before it in which the band's upper edge rings
  double noise_db; ///< The noise, in dB of the peak
} Onset;

bool onset_find(Onset* onset, const Deconvolution* result, uint32_t rate, Error* error);
