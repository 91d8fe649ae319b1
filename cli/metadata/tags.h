// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The title, the artist and the like, on their way from the input to the output.

#pragma once

#include <sndfile.h>
#include <stdbool.h>

/// libsndfile reads no longer text from a WAV file.
enum { TAG_COUNT = 8, TAG_MAX_BYTES = 2000 };

typedef struct {
  int sndfile_type;
  char wav_id[5];
} TagKind;

extern const TagKind tag_kinds[TAG_COUNT];

/// Zeroed, it holds none.
typedef struct {
  char texts[TAG_COUNT][TAG_MAX_BYTES + 1]; ///< In UTF-8, and empty where there is none.
  bool has_more; ///< Whether the file is known to hold metadata besides these.
} Tags;

void tags_read(Tags* tags, SNDFILE* file);

/// Call it before the header is written. A format takes the tags that it has a place for.
void tags_write(const Tags* tags, SNDFILE* file);
