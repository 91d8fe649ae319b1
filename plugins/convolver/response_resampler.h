// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Takes an impulse response to another rate, with its gain and timing. Not real-time safe.

#pragma once

#include "dsp/convolver/response.h"
#include "media/resampler.h"

/// Passes a response to its writer block by block, so that its samples are never whole.
typedef struct {
  ResponseWriter* writer;
  float* samples; ///< Interleaved, and not yet written
  size_t frames;
  size_t frames_due; ///< Still to come, after those
  uint32_t channels;
  uint32_t from_rate;
  uint32_t rate;
  Resampler* resampler; ///< NULL if the rates are equal
  size_t early_frames;  ///< Before frame 0, for the resampler to ring in; 0 once dropped
} ResponseResampler;

/// For `frames` at `from_rate`. Call response_resampler_close() also if it fails.
bool response_resampler_open(ResponseResampler* self, uint32_t channels, size_t frames,
                             uint32_t from_rate, uint32_t rate, CpuPath path, Error* error);

bool response_resampler_add(ResponseResampler* self, const float* const* channels, size_t frames,
                            Error* error);

/// The response, to be given to memory_free(), or NULL.
Response* response_resampler_finish(ResponseResampler* self, Error* error);

void response_resampler_close(ResponseResampler* self);
