// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Tells formats and tags by their magic numbers. A file's name plays no part.

#pragma once

#include "base/span.h"
#include "media/container/container.h"

/// Enough for any call here.
enum { SIGNATURE_BYTES = 32 };

enum { SIGNATURE_MARK_BYTES = 8 };

/// The header of an APE tag is as long as its footer.
enum { ID3V1_BYTES = 128, EXTENDED_ID3V1_BYTES = 227, APE_FOOTER_BYTES = 32 };

Container signature_container(Span view);

/// The size of the ID3 or APE tag that begins here, or 0.
int64_t signature_tag_size(Span view);

/// Whether a signature, a tag or an MPEG frame can begin with that byte.
bool signature_may_begin_with(uint8_t byte);

/// Whether it is a format of ffmpeg's in which no MPEG frames should be sought.
bool signature_is_foreign(Span view);

/// Whether it is a format of ffmpeg's that may have its index or its tags at the end.
bool signature_needs_seeking(Span view);

/// Of a format where ffmpeg ignores a second file that is joined on: bytes that every such file has
/// once. Empty for any other.
Span signature_unique_mark(Span view);
