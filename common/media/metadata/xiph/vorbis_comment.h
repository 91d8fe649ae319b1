// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Vorbis comments, as FLAC and Ogg have them, with their pictures and chapters (wiki.xiph.org).

#pragma once

#include "media/metadata/model.h"

/// `body` starts at the vendor's name.
void vorbis_comment_parse(Metadata* metadata, Span body);

/// Puts a body of at most `limit` bytes. FLAC has blocks for pictures, so it leaves them out here.
void vorbis_comment_pack(Metadata* metadata, bool has_pictures, size_t limit, Buffer* out);
