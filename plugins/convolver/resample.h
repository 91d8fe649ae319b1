// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Takes an impulse response to another rate, with its gain and timing. Not real-time safe.

#pragma once

#include "dsp/convolver/response.h"
#include "media/resampler.h"

/// Gathers a response block by block, so that it is never whole at the file's rate.
typedef struct {
  float* samples; ///< Interleaved
  size_t frames;  ///< So far
  size_t capacity;
  uint32_t channels;
  uint32_t from_rate;
  uint32_t rate;
  Resampler* resampler; ///< NULL if the rates are equal
  size_t early_frames;  ///< Before frame 0, for the resampler to ring in
} Taps;

/// For `frames` at `from_rate`. Call taps_close() also if it fails.
bool taps_open(Taps* taps, uint32_t channels, size_t frames, uint32_t from_rate, uint32_t rate,
               Error* error);

bool taps_add(Taps* taps, const float* const* channels, size_t frames, Error* error);

/// The samples are then the whole response.
bool taps_finish(Taps* taps, Error* error);

void taps_close(Taps* taps);
