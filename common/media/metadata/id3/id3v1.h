// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// ID3v1 and 1.1, and the numbers for genres that later formats took from it.

#pragma once

#include "media/metadata/model.h"

enum { ID3V1_BYTES = 128 };

/// `tag` has ID3V1_BYTES.
void id3v1_parse(Metadata* metadata, Span tag);

/// NULL for a number that has none.
const char* id3v1_genre(unsigned long number);
