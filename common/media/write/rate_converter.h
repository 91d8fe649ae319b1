// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Resamples audio for a codec that does not take its rate, with no delay.

#pragma once

#include "base/error.h"
#include "media/write/quantise.h"

#include <soxr.h>

/// Zeroed, it may be closed.
typedef struct {
  soxr_t resampler;
  uint64_t from_rate;
  uint64_t to_rate;
  uint64_t frames_taken;
  uint64_t frames_given;
  const Chunk* input; ///< NULL once it has ended.
  size_t input_frames;
  size_t input_used;
  Chunk output[2];
} RateConverter;

bool rate_converter_open(RateConverter* converter, uint32_t from_rate, uint32_t to_rate,
                         uint32_t channels, Error* error);

/// Gives it a chunk for each channel, or NULL at the end. Then pull until nothing comes.
void rate_converter_push(RateConverter* converter, const Chunk* channels, uint32_t frames);

/// Fills `output`, and returns how many frames it holds. In all they last as long as the input,
/// rounded up, so a player that converts them back has its exact length.
uint32_t rate_converter_pull(RateConverter* converter);

void rate_converter_close(RateConverter* converter);
