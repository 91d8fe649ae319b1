// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The audio of an input as it is stored: finds each of its streams in turn, and a codec for it.

#pragma once

#include "media/read/stream.h"

typedef struct {
  Stream stream;
  const Codec* codec; ///< NULL after the end.
  uint32_t max_channels;
  bool uses_ffmpeg;
  bool has_audio;
  bool seeks_later_tags; ///< The caller may set it once the decoder is open.
} Decoder;

/// Opens the first stream. `path` and `input` must outlive the decoder. One that is counting gives
/// blocks of any length, with no samples.
bool decoder_open(Decoder* decoder, const char* path, ByteSource* source, uint32_t max_channels,
                  bool is_counting, Error* error);

/// Gives finite samples, of the shape that the stream then has, or no frames at the end.
bool decoder_read(Decoder* decoder, Block* block, Error* error);

/// Call it also if decoder_open() failed.
void decoder_close(Decoder* decoder);
