// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// All that a file holds besides its audio: tags, pictures, markers, loops and broadcast data.

#pragma once

#include "base/error.h"
#include "media/container/chunk.h"

#include <stddef.h>
#include <stdint.h>

#define INPUT_SIZE_UNKNOWN UINT64_MAX

/// How the metadata gets at an input.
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

typedef struct Metadata Metadata;

/// Tells the container by itself. What is damaged or past a limit is left out, for the writer to
/// name, so it fails only for want of memory. Several writers may share the result.
Metadata* metadata_read(const InputBytes* input, Error* error);

/// For a pipe that has ended, and now has a size: notes what came too late to be copied.
void metadata_read_late(Metadata* metadata, const InputBytes* input);

/// Notes something that only the decoder can see, such as "the tags of later streams".
void metadata_leave_out(Metadata* metadata, const char* what);

/// Whether it has nothing but what follows from the audio, such as its peaks or its channels.
bool metadata_is_empty(const Metadata* metadata);

/// Whether any of it was left out for its size or number, so that no output can have it all.
bool metadata_is_past_limit(const Metadata* metadata);

/// Accepts NULL.
void metadata_free(Metadata* metadata);
