// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Resamples audio for a codec that does not take its rate, with no delay.

#pragma once

#include "base/error.h"
#include "media/resampler.h"
#include "media/write/quantise.h"

/// Zeroed, it may be closed.
typedef struct {
  Resampler* resampler;
  uint32_t channels;
  uint64_t from_rate;
  uint64_t to_rate;
  uint64_t frames_taken;
  uint64_t frames_given;
  const Chunk* input; ///< NULL once it has ended.
  size_t input_frames;
  Error failure; ///< To be checked once nothing more comes.
  Chunk output[MAX_CHANNELS];
} RateConverter;

bool rate_converter_open(RateConverter* converter, uint32_t from_rate, uint32_t to_rate,
                         uint32_t channels, Error* error);

/// Gives it a chunk for each channel, or NULL at the end. Then pull until nothing comes.
void rate_converter_push(RateConverter* converter, const Chunk* channels, uint32_t frames);

/// Fills `output`, and returns how many frames it holds. In all they last as long as the input,
/// rounded up, so a player that converts them back has its exact length.
uint32_t rate_converter_pull(RateConverter* converter);

void rate_converter_close(RateConverter* converter);
