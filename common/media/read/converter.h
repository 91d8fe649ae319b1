// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Brings all that a decoder gives to planar channels, of one rate and one number. It resamples a
// file ahead of need, on a second core.

#pragma once

#include "base/pipeline.h"
#include "media/read/decoder.h"
#include "media/resampler.h"

/// A length of audio whose rate may have changed on the way.
typedef struct {
  double earlier_s; ///< Before the last change.
  uint32_t rate;
  uint64_t frames; ///< Since then.
} Duration;

typedef struct ResamplerSlot ResamplerSlot;

/// Starts zeroed, but for the decoder and the shape, and must not move.
typedef struct {
  Decoder* decoder;
  AudioShape shape;
  DecodedBlock block; ///< What is left of the decoder's latest.
  AudioShape block_shape;
  uint32_t sources[MAX_CHANNELS]; ///< Where in a frame of the block each channel is
  Duration taken;
  uint64_t frames_given;
  bool has_ended;
  Error failure; ///< It waits until the audio before it has been given.

  Resampler* resampler; ///< NULL while the rates are equal.
  Pipeline pipeline;
  ResamplerSlot* slots;
  ResamplerSlot* ready; ///< The last that was collected, until all of it is given.
} Converter;

void duration_add(Duration* duration, uint32_t rate, uint64_t frames);

/// To the nearest frame.
uint64_t duration_in_frames(const Duration* duration, uint32_t rate);

/// Fails if the rate of the decoder's first stream cannot be converted.
bool converter_start(Converter* converter, Error* error);

/// Before any read, of an input with one rate: has the codec pass what `frame` does not depend on.
void converter_skip_toward(Converter* converter, uint64_t frame);

/// Fills the channels, or drops the audio if they are NULL. `*got` falls short only at the end.
bool converter_read(Converter* converter, float* const* channels, size_t frames, size_t* got,
                    Error* error);

void converter_close(Converter* converter);
