// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Brings all that a decoder gives to one rate and one number of channels.

#pragma once

#include "media/read/decoder.h"
#include "media/read/resampler.h"

enum { CONVERTER_FRAMES = 1024 };

/// A length of audio whose rate may have changed on the way.
typedef struct {
  double earlier_s; ///< Before the last change.
  uint32_t rate;
  uint64_t frames; ///< Since then.
} Duration;

/// Starts zeroed, but for the decoder and the shape.
typedef struct {
  Decoder* decoder;
  AudioShape shape;
  Block block; ///< What is left of the decoder's latest.
  AudioShape block_shape;
  Duration taken;
  uint64_t frames_given;
  InputResampler* resampler; ///< NULL while the rates are equal.
  bool has_ended;
  Error failure; ///< It waits until the audio before it has been given.
  float remixed[2 * CONVERTER_FRAMES];
} Converter;

void duration_add(Duration* duration, uint32_t rate, uint64_t frames);

/// To the nearest frame.
uint64_t duration_in_frames(const Duration* duration, uint32_t rate);

/// Fails if the rate of the decoder's first stream cannot be converted.
bool converter_start(Converter* converter, Error* error);

/// Gives from 1 to `frames` frames, or none at the end.
bool converter_read(Converter* converter, size_t frames, Block* block, Error* error);

void converter_close(Converter* converter);
