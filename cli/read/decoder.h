// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The samples of an input at its own rate. libsndfile passes over a missing end in silence, and
// stops at a length that was only a guess; this knows how long the audio really is.

#pragma once

#include "base/audio_shape.h"
#include "base/error.h"
#include "metadata/tags.h"
#include "read/source.h"

#include <stddef.h>

typedef struct {
  const char* path;
  int max_channels;
  Source source;
  SNDFILE* file;
  SF_INFO info;
  AudioShape shape; ///< Only a pipe can be of unknown length.
  Tags tags;
  uint64_t frames_read;
} Decoder;

/// `path` must outlive the decoder, which must not move.
bool decoder_open(Decoder* decoder, const char* path, int max_channels, Error* error);

/// Gives interleaved, finite samples. `*got` is under `frames` only at the end.
bool decoder_read(Decoder* decoder, float* samples, size_t frames, size_t* got, Error* error);

/// Call it also if decoder_open() failed.
void decoder_close(Decoder* decoder);
