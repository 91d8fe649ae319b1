// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What each scheme calls the common tags. In between, a tag goes by its name in Vorbis comments.

#pragma once

typedef enum {
  NAMING_ID3,
  NAMING_INFO,
  NAMING_APE,
  NAMING_CAF,
  NAMING_FFMPEG,
  NAMING_MP4, ///< With no copyright sign.
  NAMING_COUNT
} Naming;

/// The common name for a scheme's `key`, or else `key` itself.
const char* tag_name_from(Naming naming, const char* key);

/// A scheme's key for `name`, or NULL if it has none of its own. For ID3 that is a frame's id,
/// "TIPL:" and a role, or the description of a TXXX frame.
const char* tag_name_to(Naming naming, const char* name);
