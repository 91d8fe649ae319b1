// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The audio of an input as it is stored: finds each of its streams in turn, and a codec for it.

#pragma once

#include "media/read/codecs/stream.h"

typedef struct {
  const char* path;
  const Codec* last_resort;                ///< Takes a whole input that no other knows; or NULL.
  void (*on_later_stream)(Stream* stream); ///< Once its header has been read; or NULL.
  bool sorts_channels;                     ///< Into the order of their speakers
  bool keeps_non_finite;                   ///< Else such samples become 0.
} DecoderSetup;

typedef struct {
  DecoderSetup setup;
  Stream stream;
  const Codec* codec; ///< NULL after the end.
  bool uses_last_resort;
  bool has_audio;
} Decoder;

/// Opens the first stream. The path and `source` must outlive the decoder. One that is counting
/// gives blocks of any length, with no samples.
bool decoder_open(Decoder* decoder, DecoderSetup setup, ByteSource* source, bool is_counting,
                  Error* error);

/// Gives samples of the shape that the stream then has, or no frames at the end.
bool decoder_read(Decoder* decoder, DecodedBlock* block, Error* error);

/// Call it also if decoder_open() failed.
void decoder_close(Decoder* decoder);
