// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What lies before, between and after the streams of an input: tags, chunks, padding and junk.

#pragma once

#include "media/container/signature.h"
#include "media/read/framing/chunk_reader.h"

typedef struct {
  int64_t end;
  Container next; ///< What begins at the end; unknown at the end of the input or of the search.
  int64_t junk;   ///< Bytes that nothing explains, and that may have been audio.
  int64_t zeros;  ///< Padding.
  bool has_tag;   ///< ID3, APE or Lyrics3.
  bool has_chunk;
} Gap;

/// Passes the tags at `offset`, and returns what follows them.
int64_t gap_pass_tags(ByteSource* source, int64_t offset);

/// Goes from `start` to the next stream, but to `limit` at most. `chunks` is the style of the
/// stream before. Samples can pass for MPEG frames, so those are sought in junk only on request.
Gap gap_cross(ByteSource* source, int64_t start, int64_t limit, ChunkStyle chunks, bool seeks_mpeg);
