// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// How the parsers get at an input.

#pragma once

#include "media/container/chunk.h"

#define INPUT_SIZE_UNKNOWN UINT64_MAX

typedef struct {
  void* context;
  uint64_t size; ///< INPUT_SIZE_UNKNOWN for a pipe that has not ended.

  /// Copies bytes, and returns how many: fewer at the end, and where a pipe does not keep them.
  size_t (*read_at)(void* context, uint64_t offset, void* bytes, size_t size);

  /// NULL unless ffmpeg decodes the input. Runs it with `arguments`, which end in NULL, between the
  /// input and "pipe:1". Returns what it wrote, to be freed, or NULL if it failed or passed
  /// `limit`.
  void* (*run_ffmpeg)(void* context, const char* const* arguments, size_t limit, size_t* size);

  uint64_t start;          ///< Of the stream, with the tags before it.
  const ChunkList* chunks; ///< What the reader found in WAV, W64, AIFF or CAF; or NULL.
  uint32_t rate;           ///< As the decoder found it, like the channels.
  uint32_t channels;
} InputBytes;
