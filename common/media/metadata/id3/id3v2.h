// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// ID3v2.2 to 2.4 (id3.org). A block is one frame of 2.3 or 2.4, with no compression or
// unsynchronisation left in it; frames of 2.2 are turned into those of 2.3.

#pragma once

#include "media/container/id3v2_header.h"
#include "media/metadata/model.h"

void id3v2_parse(Metadata* metadata, Span tag);

/// Cuts a frame off `rest`, with its bytes as they are stored. False if no whole frame is next.
bool id3v2_take_frame(Span* rest, unsigned version, Span* id, unsigned* flags, Span* data);

/// Adds what can be understood of the frames among the blocks, from block `first` on.
void id3v2_translate(Metadata* metadata, size_t first);

/// Puts a tag with all the frames, and the tags and pictures that are in none, unless it would be
/// empty. With `has_chapters` the markers go in too, the last one ending at `length_s`.
void id3v2_pack(Metadata* metadata, bool has_chapters, double length_s, Buffer* out);
