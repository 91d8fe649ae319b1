// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The metadata of FLAC and Ogg.

#pragma once

#include "media/container/flac_block_types.h"
#include "media/metadata/model/destination.h"
#include "media/metadata/taglib/tags.h"

/// `offset` is just after "fLaC". What is put follows the stream's own blocks, and ends in padding.
void flac_blocks_read(Metadata* metadata, const InputBytes* input, uint64_t offset);
void flac_blocks_pack(Metadata* metadata, Buffer* out);

/// `block` has its header, and lasts as long as the metadata.
void flac_block_parse(Metadata* metadata, Span block);

/// Adds a marker for each track.
void cuesheet_translate(Metadata* metadata, Origin origin, Span sheet);

/// The sheet of an input at `from_rate`, with the tracks that the output has, where it has them.
Span cuesheet_revise(Metadata* output, Span sheet, uint32_t from_rate, const Destination* to);

/// The headers of the first audio stream, from the page at `offset` on.
void ogg_headers_read(Metadata* metadata, const InputBytes* input, uint64_t offset);

/// A body starts at the vendor's name. One that is put has at most `limit` bytes.
void vorbis_comment_parse(Metadata* metadata, Span body);
void vorbis_comment_pack(Metadata* metadata, size_t limit, Buffer* out);
