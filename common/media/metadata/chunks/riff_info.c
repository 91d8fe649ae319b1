// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Reads and writes INFO entries, within what libsndfile can open.

#include "media/metadata/chunks/riff_info.h"

#include "media/container/chunk.h"
#include "media/metadata/tag_names.h"
#include "media/metadata/taglib/shim.h"

#include <string.h>

/// libsndfile reads no entry of a list from the first that is longer.
enum { LONG_TEXT_BYTES = 2000 };

/// It opens no W64 file with much more before the audio, and plays whatever comes after.
enum { MAX_SUMMARY_BYTES = 40000 };

const Span w64_summary_id = {
    (const uint8_t*)"\xBC\x94\x5F\x92\x5A\x52\xD2\x11\x86\xDC\x00\xC0\x4F\x8E\xDB\x8A",
    W64_ID_BYTES};

bool riff_take_chunk(Span* rest, ByteOrder order, Span* id, Span* data) {
  if (rest->size < 8 || span_is_zeros(span_part(*rest, 0, 4))) {
    return false;
  }
  *id = span_take(rest, 4);
  *data = span_take(rest, span_take_number(rest, 4, order));
  const bool is_padded = data->size % 2 == 1 && span_number(*rest, 0, 1, order) <= ' ';
  span_take(rest, is_padded);
  return true;
}

static const char* name_of(Metadata* metadata, Span id) {
  return tag_name_from(NAMING_INFO, metadata_text(metadata, id, ENCODING_LATIN_1));
}

void riff_info_parse(Metadata* metadata, Span list, ByteOrder order) {
  Block entry = {.scheme = SCHEME_INFO};
  for (size_t i = 0; i <= METADATA_MAX_ITEMS; ++i) {
    if (!riff_take_chunk(&list, order, &entry.id, &entry.data)) {
      return;
    }
    entry.name = name_of(metadata, entry.id);
    Span text = entry.data;
    metadata_add_values(metadata, metadata_add_block(metadata, entry), entry.name,
                        span_take_until(&text, 0), ENCODING_UTF_8);
  }
}

void w64_summary_parse(Metadata* metadata, Span list) {
  span_take(&list, 4); // The count.
  Span id = {0};
  Span text = {0};
  for (size_t i = 0; i <= METADATA_MAX_ITEMS && riff_take_chunk(&list, LITTLE, &id, &text); ++i) {
    metadata_add_values(metadata, (Origin){SCHEME_W64, 0}, name_of(metadata, id), text,
                        ENCODING_UTF_16);
  }
}

/// A tag with no common name is called by its id.
static const char* id_of(const Tag* tag) {
  const char* const id = tag_name_to(NAMING_INFO, tag->name);
  const bool is_native = tag->origin.scheme == SCHEME_INFO || tag->origin.scheme == SCHEME_W64;
  return !id && is_native && strlen(tag->name) == 4 ? tag->name : id;
}

/// The entries that the tags make, as blocks: one for each id, with its values joined.
static Metadata* entries_of(Metadata* metadata, Metadata* entries) {
  const char** const ids = arena_array(&metadata->arena, metadata->tag_count, sizeof(char*));
  for (size_t i = 0; ids && i < metadata->tag_count; ++i) {
    ids[i] = id_of(&metadata->tags[i]);
  }
  for (size_t first = 0; ids && first < metadata->tag_count; ++first) {
    const char* const id = ids[first];
    Buffer text = {0};
    for (size_t i = first; id && i < metadata->tag_count; ++i) {
      if (ids[i] && strcmp(ids[i], id) == 0) {
        buffer_put_text(&text, text.size > 0 ? "; " : "");
        buffer_put_text(&text, metadata->tags[i].value);
        ids[i] = NULL;
      }
    }
    if (id) {
      buffer_put_zeros(&text, 1);
      metadata_add_block(entries, (Block){SCHEME_INFO, span_of(id), metadata_keep(metadata, &text),
                                          id, TRANSLATED});
    }
  }
  return entries;
}

static void put_entries(const Metadata* entries, size_t least, size_t most, Buffer* out) {
  for (size_t i = 0; i < entries->block_count; ++i) {
    const Block entry = entries->blocks[i];
    if (entry.scheme == SCHEME_INFO && entry.data.size >= least && entry.data.size <= most) {
      chunk_put(out, CONTAINER_WAV, entry.id, entry.data);
    }
  }
}

static void free_entries(Metadata* metadata, Metadata* entries) {
  metadata->arena.exhausted |= entries->arena.exhausted;
  arena_free(&entries->arena);
}

void riff_info_pack(Metadata* metadata, bool adds_tags, Buffer* out) {
  const size_t before = out->size;
  const size_t start = chunk_begin(out, CONTAINER_WAV, span_of("LIST"));
  buffer_put_text(out, "INFO");
  if (adds_tags) {
    Metadata entries = {0};
    put_entries(entries_of(metadata, &entries), 0, LONG_TEXT_BYTES, out);
    put_entries(&entries, LONG_TEXT_BYTES + 1, SIZE_MAX, out);
    free_entries(metadata, &entries);
  } else {
    put_entries(metadata, 0, SIZE_MAX, out);
  }
  chunk_end(out, CONTAINER_WAV, start);
  out->size = out->size > start + 4 ? out->size : before;
}

void w64_summary_pack(Metadata* metadata, Buffer* out) {
  for (size_t i = 0; i < metadata->tag_count; ++i) {
    if (!metadata->tags[i].is_copied && !id_of(&metadata->tags[i])) {
      metadata_leave_out(metadata, metadata->tags[i].name);
    }
  }
  Metadata entries = {0};
  entries_of(metadata, &entries);
  const size_t before = out->size;
  const size_t start = chunk_begin(out, CONTAINER_W64, w64_summary_id);
  buffer_put_zeros(out, 4);
  size_t count = 0;
  for (size_t i = 0; i < entries.block_count; ++i) {
    const Block entry = entries.blocks[i];
    const size_t entry_start = out->size;
    const size_t text = chunk_begin(out, CONTAINER_WAV, entry.id);
    taglib_put_utf16(metadata, (const char*)entry.data.bytes, out);
    buffer_put_zeros(out, 2);
    chunk_end(out, CONTAINER_WAV, text);
    if (out->size - start > MAX_SUMMARY_BYTES) {
      out->size = entry_start;
      metadata_leave_out(metadata, name_of(metadata, entry.id));
    } else {
      buffer_set_number(out, start, ++count, 4, LITTLE);
    }
  }
  chunk_end(out, CONTAINER_W64, start);
  out->size = count > 0 ? out->size : before;
  free_entries(metadata, &entries);
}
