// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Only the first stream's metadata is copied. These note in `left_out` that there is more.

#pragma once

#include "media/read/gap.h"
#include "media/read/stream.h"

/// For the gap that follows the stream.
void later_tags_note_gap(Stream* stream, const Gap* gap);

/// For a stream after the first, once its header has been read.
void later_tags_note_header(Stream* stream);
