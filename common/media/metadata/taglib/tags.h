// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The parsers and packers that use TagLib: the one header between it and C.
// None of them throws or prints: want of memory exhausts the arena.

#pragma once

#include "media/container/id3v2_header.h"
#include "media/metadata/model/model.h"

/// The sets of names. NAMING_WORDS describes a TXXX frame of ID3 or a free-form item of MP4.
typedef enum {
  NAMING_ID3,
  NAMING_ROLE,
  NAMING_WORDS,
  NAMING_INFO,
  NAMING_CAF,
  NAMING_FFMPEG,
  NAMING_MP4,
  NAMING_APE,
} Naming;

/// Between formats a tag goes by its name in Vorbis comments. Returns that, or else `key` itself.
const char* tag_name_from(Metadata* metadata, Naming naming, const char* key);

/// A format's key for `name`, or NULL if it has none of its own.
const char* tag_name_to(Metadata* metadata, Naming naming, const char* name);

/// The genre that has this number in ID3v1, or "".
const char* tag_genre(Metadata* metadata, uint64_t number);

/// A block is one frame, with no compression or unsynchronisation left. Those of 2.2 become 2.3.
void id3v2_parse(Metadata* metadata, Span tag);

/// Puts a tag, unless it would be empty. In MP3 it has chapters, the last ending at `length_s`.
void id3v2_pack(Metadata* metadata, double length_s, Buffer* out);

/// ID3v1, Lyrics3, APE and ID3v2 with a footer, from the end of the input back to `floor`.
void trailers_read(Metadata* metadata, const InputBytes* input, uint64_t floor);
void trailers_pack(Metadata* metadata, Buffer* out);

/// Cuts a chunk off a list of them, and its padding if it has any. False at the end.
bool riff_take_chunk(Span* rest, ByteOrder order, Span* id, Span* data);

/// `list` starts after "INFO". A block is one entry. With `adds_tags` the tags make entries too.
void riff_info_parse(Metadata* metadata, Span list, ByteOrder order);
void riff_info_pack(Metadata* metadata, bool adds_tags, Buffer* out);

/// The summary list of W64 has the ids of INFO.
extern const Span w64_summary_id;
void w64_summary_parse(Metadata* metadata, Span list);
void w64_summary_pack(Metadata* metadata, Buffer* out);

/// The body of a PICTURE block of FLAC, which Ogg has in base64.
void flac_picture_parse(Metadata* metadata, Span body, bool is_base64);
void flac_picture_pack(Metadata* metadata, const Picture* picture, bool is_base64, Buffer* out);
