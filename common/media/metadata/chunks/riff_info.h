// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The tags of RIFF: the INFO list of WAV, and the summary list of W64, which has the same ids.

#pragma once

#include "media/metadata/model.h"

extern const Span w64_summary_id;

/// `list` starts after "INFO". A block is one entry.
void riff_info_parse(Metadata* metadata, Span list, ByteOrder order);

/// Puts a LIST chunk of the entries and, with `adds_tags`, of the tags that INFO has an id for.
void riff_info_pack(Metadata* metadata, bool adds_tags, Buffer* out);

void w64_summary_parse(Metadata* metadata, Span list);

/// Puts a chunk with the tags that INFO has an id for, and leaves out the others.
void w64_summary_pack(Metadata* metadata, Buffer* out);

/// Cuts a chunk off a list of them, and its padding if it has any. False at the end.
bool riff_take_chunk(Span* rest, ByteOrder order, Span* id, Span* data);
