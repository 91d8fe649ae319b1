// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A file may give one tag in several schemes, such as ID3v2 and APE. This tells which to believe.

#pragma once

#include "media/metadata/model/model.h"

/// Copies of the tags, sorted by scheme, name and value.
typedef struct {
  Tag* sorted;
  size_t count;
} TagIndex;

typedef enum {
  TAG_IS_FIRST, ///< No better scheme has its name.
  TAG_REPEATS,  ///< One of them says all that it does.
  TAG_DIFFERS,
} TagStanding;

/// It is empty if `arena` runs out of memory.
TagIndex tag_index_new(Arena* arena, const Metadata* metadata);

TagStanding tag_index_compare(TagIndex index, const Tag* tag);
