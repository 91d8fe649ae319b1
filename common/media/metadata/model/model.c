// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Holds the items, and keeps to the limits on their size and number.

#include "media/metadata/model/model.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { MAX_NAME_BYTES = 200, MAX_TAG_NAME_BYTES = 1000 };

Span unicode_prefix(const char* utf8, size_t size) {
  const Span text = span_of(utf8);
  while (size > 0 && span_number(text, size, 1, BIG) >> 6 == 2) {
    --size;
  }
  return span_part(text, 0, size);
}

void names_add(Names* names, const char* name) {
  const Span added =
      names->count < METADATA_MAX_NAMES ? unicode_prefix(name, MAX_NAME_BYTES) : span_of("more");
  for (Span rest = buffer_span(&names->text); rest.size > 0;) {
    if (span_equals(span_take_until(&rest, 0), added)) {
      return;
    }
  }
  buffer_put(&names->text, added);
  buffer_put_zeros(&names->text, 1);
  ++names->count;
}

void metadata_leave_out(Metadata* metadata, const char* what) {
  names_add(&metadata->left_out, what);
}

void metadata_pass_limit(Metadata* metadata, const char* what) {
  metadata->is_past_limit = true;
  metadata_leave_out(metadata, what);
}

uint8_t* metadata_reserve(Metadata* metadata, uint64_t size, const char* name) {
  if (size > METADATA_MAX_BYTES - metadata->loaded_bytes) {
    metadata_pass_limit(metadata, metadata_format(metadata, "%s (past the limit of %d MiB)", name,
                                                  METADATA_MAX_BYTES >> 20));
    return NULL;
  }
  metadata->loaded_bytes += (size_t)size;
  return arena_array(&metadata->arena, (size_t)size, 1);
}

Span input_peek(const InputBytes* input, uint64_t offset, uint8_t* room, size_t size) {
  const bool is_inside = offset < input->size && offset <= INT64_MAX / 2 && size > 0;
  return (Span){room, is_inside ? input->read_at(input->context, offset, room, size) : 0};
}

bool metadata_load(Metadata* metadata, const InputBytes* input, uint64_t offset, uint64_t size,
                   const char* name, Span* loaded) {
  if (offset <= input->size && size <= input->size - offset) {
    uint8_t* const room = metadata_reserve(metadata, size, name);
    if (!room) {
      return false;
    }
    *loaded = input_peek(input, offset, room, (size_t)size);
    if (loaded->size == size) {
      return true;
    }
  }
  metadata_leave_out(metadata, metadata_format(metadata, "%s (cut short)", name));
  return false;
}

Span metadata_copy(Metadata* metadata, Span bytes) {
  // One byte more makes it a string too.
  uint8_t* const copy = bytes.size > 0 ? arena_array(&metadata->arena, bytes.size + 1, 1) : NULL;
  return copy ? (Span){memcpy(copy, bytes.bytes, bytes.size), bytes.size} : span_of("");
}

Span metadata_keep(Metadata* metadata, Buffer* buffer) {
  const Span kept = metadata_copy(metadata, buffer_span(buffer));
  metadata->arena.exhausted |= buffer->exhausted;
  buffer_free(buffer);
  return kept;
}

const char* metadata_format(Metadata* metadata, const char* format, ...) {
  char text[2 * MAX_NAME_BYTES];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(text, sizeof(text), format, arguments);
  va_end(arguments);
  return metadata_text(metadata, span_of(text));
}

/// Returns `items`, which may have moved, with `item` at their end if there is room for it.
static void* append(Metadata* metadata, void* items, size_t* count, const void* item, size_t size) {
  if (*count == METADATA_MAX_ITEMS) {
    metadata_pass_limit(metadata, "items past the limit of 16384");
    return items;
  }
  const bool is_full = (*count & (*count - 1)) == 0;
  uint8_t* const room = is_full ? arena_array(&metadata->arena, 2 * *count + 1, size) : items;
  if (!room) {
    return items;
  }
  if (is_full && *count > 0) {
    memcpy(room, items, *count * size);
  }
  memcpy(room + (*count)++ * size, item, size);
  return room;
}

Origin metadata_add_block(Metadata* metadata, MetadataBlock block) {
  const size_t before = metadata->block_count;
  metadata->blocks =
      append(metadata, metadata->blocks, &metadata->block_count, &block, sizeof(block));
  return (Origin){block.scheme, metadata->block_count > before ? metadata->block_count : 0};
}

void metadata_add_traits(Metadata* metadata, Origin origin, unsigned traits) {
  if (origin.block > 0) {
    metadata->blocks[origin.block - 1].traits |= traits;
  }
}

void metadata_add_tag(Metadata* metadata, Tag tag) {
  metadata_add_traits(metadata, tag.origin, TRANSLATED);
  // Each of its values may repeat it in the output.
  if (strnlen(tag.name, MAX_TAG_NAME_BYTES + 1) > MAX_TAG_NAME_BYTES) {
    metadata_pass_limit(metadata, "a tag whose name is past the limit of 1000 bytes");
    return;
  }
  metadata->tags = append(metadata, metadata->tags, &metadata->tag_count, &tag, sizeof(tag));
}

void metadata_add_picture(Metadata* metadata, Picture picture) {
  if (picture.data.size == 0) {
    return;
  }
  metadata_add_traits(metadata, picture.origin, TRANSLATED);
  metadata->pictures =
      append(metadata, metadata->pictures, &metadata->picture_count, &picture, sizeof(picture));
}

void metadata_add_marker(Metadata* metadata, Marker marker) {
  marker.label = marker.label ? marker.label : "";
  marker.note = marker.note ? marker.note : "";
  metadata_add_traits(metadata, marker.origin, TRANSLATED | HOLDS_MARKERS);
  metadata->markers =
      append(metadata, metadata->markers, &metadata->marker_count, &marker, sizeof(marker));
}

void metadata_add_loop(Metadata* metadata, Loop loop) {
  metadata->loops = append(metadata, metadata->loops, &metadata->loop_count, &loop, sizeof(loop));
}

void metadata_add_values(Metadata* metadata, Origin origin, const char* name, Span values) {
  metadata_add_traits(metadata, origin, TRANSLATED);
  for (size_t i = 0; values.size > 0 && i <= METADATA_MAX_ITEMS; ++i) {
    const char* const value = metadata_text(metadata, span_take_until(&values, 0));
    if (*value) {
      metadata_add_tag(metadata, (Tag){.origin = origin, .name = name, .value = value});
    }
  }
}

const MetadataBlock* metadata_find_block(const Metadata* metadata, Scheme scheme, const char* id) {
  for (size_t i = 0; i < metadata->block_count; ++i) {
    if (metadata->blocks[i].scheme == scheme && span_is(metadata->blocks[i].id, id)) {
      return &metadata->blocks[i];
    }
  }
  return NULL;
}

const Tag* metadata_find_tag(const Metadata* metadata, const char* name) {
  for (size_t i = 0; i < metadata->tag_count; ++i) {
    if (strcasecmp(metadata->tags[i].name, name) == 0) {
      return &metadata->tags[i];
    }
  }
  return NULL;
}

double metadata_seconds(const Metadata* metadata, double frames) {
  return metadata->rate > 0 ? frames / metadata->rate : 0.0;
}

uint64_t metadata_frames(const Metadata* metadata, double seconds) {
  return (uint64_t)round(fmin(fmax(seconds * metadata->rate, 0.0), 0x1p63));
}
