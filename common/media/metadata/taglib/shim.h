// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// All that C asks of TagLib. None of it throws or prints: want of memory exhausts the arena.
//
// TagLib is given one frame, item or picture at a time. Given a whole tag it would sort the items,
// merge those that repeat, and drop those that it does not know.

#pragma once

#include "media/metadata/model.h"

enum { APE_FOOTER_BYTES = 32 };

/// The result lasts as long as the metadata.
const char* taglib_decode(Metadata* metadata, Span text, Encoding encoding);

/// Little-endian, with no mark and no terminator.
void taglib_put_utf16(Metadata* metadata, const char* text, Buffer* out);

/// Adds what the frame in a block means. One that has no meaning here stays a block of bytes.
void taglib_read_id3v2_frame(Metadata* metadata, Origin origin);

/// Puts frames for the pictures, and for the tags that are not copied.
void taglib_put_id3v2_frames(Metadata* metadata, Scheme version, Buffer* out);
void taglib_put_id3v2_title(Metadata* metadata, Scheme version, const char* title, Buffer* out);

void taglib_read_id3v1(Metadata* metadata, Span tag);

/// The genre that has this number in ID3v1, or NULL.
const char* taglib_genre(Metadata* metadata, uint64_t number);

/// The size of the whole tag that ends with `footer`, or 0 if that is no APE footer.
uint64_t taglib_ape_size(Metadata* metadata, Span footer);

/// A block is one item. What is put is a tag of version 2, if there are any items.
void taglib_read_ape(Metadata* metadata, Span tag);
void taglib_put_ape(Metadata* metadata, Buffer* out);

/// The body of a PICTURE block of FLAC, which Ogg has in base64.
void taglib_read_picture(Metadata* metadata, Span body, bool is_base64);
void taglib_put_picture(Metadata* metadata, const Picture* picture, bool is_base64, Buffer* out);
