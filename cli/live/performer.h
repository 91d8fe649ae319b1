// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What `play` plays. The functions run on the audio thread, so they must be real-time safe.

#pragma once

#include "base/audio_shape.h"

#include <stddef.h>
#include <stdint.h>

/// No block is longer, whatever the server's buffer size.
enum { PERFORMER_MAX_FRAMES = 1024 };

typedef struct {
  void* context;

  /// Turns the input into the output, in place.
  void (*process)(void* context, float* left, float* right, uint32_t frames);

  /// Takes a MIDI message for frame `offset` of the next block. NULL if no MIDI is wanted.
  void (*take_midi)(void* context, uint32_t offset, const uint8_t* bytes, size_t size);

  /// The present delay from input to output. Also called once before the first block.
  uint32_t (*latency_frames)(void* context);

  uint64_t frames; ///< How long to play, or FRAMES_UNKNOWN to play until stopped.
} Performer;
