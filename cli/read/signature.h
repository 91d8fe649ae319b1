// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Tells formats and tags by their first bytes. A file's name plays no part.

#pragma once

#include "read/bytes/bytes.h"

typedef enum {
  CONTAINER_UNKNOWN,
  CONTAINER_WAV,
  CONTAINER_W64,
  CONTAINER_AIFF,
  CONTAINER_CAF,
  CONTAINER_AU,
  CONTAINER_FLAC,
  CONTAINER_OGG,
  CONTAINER_MPEG, ///< It has no signature, but is known by a run of frames.
} Container;

/// Enough for any call here.
enum { SIGNATURE_BYTES = 32 };

enum { SIGNATURE_MARK_BYTES = 8 };

Container signature_container(Bytes bytes);

/// The size of the ID3 or APE tag that begins here, or 0.
int64_t signature_tag_size(Bytes bytes);

/// Whether a signature, a tag or an MPEG frame can begin with that byte.
bool signature_may_begin_with(uint8_t byte);

/// Whether it is a format of ffmpeg's in which no MPEG frames should be sought.
bool signature_is_foreign(Bytes bytes);

/// Whether it is a format of ffmpeg's that may have its index or its tags at the end.
bool signature_needs_seeking(Bytes bytes);

/// Of a format where ffmpeg ignores a second file that is joined on: bytes that every such file has
/// once. Empty for any other.
Bytes signature_unique_mark(Bytes bytes);
