// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the parsers fill in and the packers write out.
//
// A parser keeps each chunk, frame or item whole, as a block. What it understands of a block it
// also adds as tags, pictures, markers and loops, which belong to no format. An output gets the
// block itself if it has a place for it, and otherwise those.

#pragma once

#include "base/arena.h"
#include "base/buffer.h"
#include "base/error.h"
#include "media/metadata/model/input_bytes.h"

enum { METADATA_MAX_BYTES = 64 << 20, METADATA_MAX_ITEMS = 16384, METADATA_MAX_NAMES = 256 };

/// The ways of storing metadata. Where two give a tag, the earlier one here is believed.
typedef enum {
  SCHEME_VORBIS,
  SCHEME_ID3V24,
  SCHEME_ID3V23,
  SCHEME_APE,
  SCHEME_INFO,
  SCHEME_RIFF,
  SCHEME_W64,
  SCHEME_AIFF,
  SCHEME_CAF,
  SCHEME_FLAC,
  SCHEME_FOREIGN, ///< No output has a place for its blocks.
  SCHEME_ID3V1,
} Scheme;

/// The traits of a block.
enum {
  TRANSLATED = 1 << 0,     ///< Its contents are among the tags, pictures, markers or loops,
  HAS_MORE = 1 << 1,       ///< or only some of them.
  HOLDS_MARKERS = 1 << 2,  ///< It is made anew from the markers and loops when they move.
  NEEDS_LEVEL = 1 << 3,    ///< It is true only while the level stays,
  NEEDS_START = 1 << 4,    ///< or the start,
  NEEDS_RATE = 1 << 5,     ///< or the rate,
  NEEDS_CHANNELS = 1 << 6, ///< or the number of channels,
  NEEDS_BYTES = 1 << 7,    ///< or the encoded bytes, which never do.
};

typedef struct {
  Scheme scheme;
  Span id;
  Span data;
  const char* name; ///< For the user: "the iXML chunk".
  unsigned traits;
} MetadataBlock;

/// Where an item comes from.
typedef struct {
  Scheme scheme;
  size_t block; ///< Its number from 1, or 0 if the item says all that there is.
} Origin;

/// All text is valid UTF-8, and none is NULL.
typedef struct {
  Origin origin;
  const char* name; ///< As Vorbis comments have it, in any case.
  const char* value;
  bool is_copied; ///< In an output: whether its block is there too.
} Tag;

enum { PICTURE_OTHER = 0, PICTURE_FRONT = 3, PICTURE_BACK = 4 };

typedef struct {
  Origin origin;
  uint32_t type;
  const char* mime;
  const char* description;
  struct {
    int width, height, depth, colours;
  } geometry; ///< As FLAC states it, or zeros.
  Span data;
} Picture;

typedef struct {
  Origin origin;
  uint32_t id;
  double start_s;
  double length_s;
  bool is_chapter; ///< Whether it lasts until the next one.
  const char* label;
  const char* note;
  Span extra; ///< Fields that only its own scheme has.
} Marker;

/// In the order of the numbers in WAV.
enum { LOOP_FORWARD, LOOP_ALTERNATING };

typedef struct {
  uint32_t id;
  uint32_t type;
  double start_s;
  double end_s; ///< Just after its last frame.
  uint32_t play_count;
} Loop;

/// How a sampler is to play the file.
typedef struct {
  Origin origin;
  Span chunk;      ///< Empty if the file has none.
  double root_key; ///< A MIDI note, with its fraction.
} Sampler;

/// Each name once, with its terminator.
typedef struct {
  Buffer text;
  size_t count;
} Names;

typedef struct Metadata {
  Arena arena;
  size_t loaded_bytes;
  Container container;
  uint32_t rate; ///< 0 if it is not known, as are the channels.
  uint32_t channels;

  MetadataBlock* blocks;
  size_t block_count;
  Tag* tags;
  size_t tag_count;
  Picture* pictures;
  size_t picture_count;
  Marker* markers;
  size_t marker_count;
  Loop* loops;
  size_t loop_count;
  Sampler sampler;

  Names left_out;
  Names outdated;
  bool is_past_limit;
} Metadata;

/// As much of `utf8` as fits in `size` bytes with no character cut.
Span unicode_prefix(const char* utf8, size_t size);

void names_add(Names* names, const char* name);

/// Notes what no output can have, for the writer to name.
void metadata_leave_out(Metadata* metadata, const char* what);

/// Leaves out something that is sound, but too large or too many.
void metadata_pass_limit(Metadata* metadata, const char* what);

/// Room that lasts as long as the metadata, or NULL past METADATA_MAX_BYTES, with `name` left out.
uint8_t* metadata_reserve(Metadata* metadata, uint64_t size, const char* name);

/// Reads into such room. Returns false, with `name` left out, unless all of it is there.
bool metadata_load(Metadata* metadata, const InputBytes* input, uint64_t offset, uint64_t size,
                   const char* name, Span* loaded);

/// These return what lasts as long as the metadata. The second frees `buffer`. Text ends at its
/// first zero, and is taken for Latin-1 if it is not valid UTF-8.
Span metadata_copy(Metadata* metadata, Span bytes);
Span metadata_keep(Metadata* metadata, Buffer* buffer);
const char* metadata_text(Metadata* metadata, Span text);
const char* metadata_utf16_text(Metadata* metadata, Span text, ByteOrder order);
PRINTF_LIKE(2) const char* metadata_format(Metadata* metadata, const char* format, ...);

/// Spans and text that are added must last as long as the metadata.
Origin metadata_add_block(Metadata* metadata, MetadataBlock block);
void metadata_add_traits(Metadata* metadata, Origin origin, unsigned traits);
void metadata_add_tag(Metadata* metadata, Tag tag);
void metadata_add_picture(Metadata* metadata, Picture picture);
void metadata_add_marker(Metadata* metadata, Marker marker);
void metadata_add_loop(Metadata* metadata, Loop loop);

/// Adds a tag for each string in `values` that is not empty.
void metadata_add_values(Metadata* metadata, Origin origin, const char* name, Span values);

static inline Origin metadata_origin_of(const Metadata* metadata, const MetadataBlock* block) {
  const Origin origin = {block->scheme, (size_t)(block - metadata->blocks) + 1};
  return origin;
}

/// The first of its kind, or NULL.
const MetadataBlock* metadata_find_block(const Metadata* metadata, Scheme scheme, const char* id);
const Tag* metadata_find_tag(const Metadata* metadata, const char* name);

/// Between positions in frames at the metadata's rate and in seconds.
double metadata_seconds(const Metadata* metadata, double frames);
uint64_t metadata_frames(const Metadata* metadata, double seconds);

/// Up to `size` bytes of the input, in `room`.
Span input_peek(const InputBytes* input, uint64_t offset, uint8_t* room, size_t size);
