// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The audio of an input, without its metadata. It starts no process and prints nothing, unless it
// is given ffmpeg as a last resort, so a plugin's worker may use it.

#pragma once

#include "media/read/converter.h"

/// Starts zeroed, and must not move.
typedef struct {
  ByteSource source;
  Decoder decoder;
  Converter converter; ///< It has the shape, and gives the audio.
  ReaderSource kind;
  Warnings foreseen; ///< From counting the frames.
  bool is_joined;
} AudioInput;

/// For `rate` and `skips_length`, see ReaderOptions.
bool audio_input_open(AudioInput* input, DecoderSetup setup, uint32_t rate, bool skips_length,
                      Error* error);

bool audio_input_seek(AudioInput* input, uint64_t frame, Error* error);

/// Describes the warnings so far, if there are any.
void audio_input_describe_warnings(const AudioInput* input, Error* warning);

/// Call it also if opening failed.
void audio_input_close(AudioInput* input);
