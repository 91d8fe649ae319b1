// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Steps from chunk to chunk, past false sizes and missing padding.

#include "media/read/framing/chunk_reader.h"

#include "base/counts.h"
#include "media/container/signature.h"

/// More than any tag or picture takes.
enum { MAX_METADATA_BYTES = 256 * 1024 * 1024 };

/// The audio, its coding and padding.
static const char structural_ids[] =
    "dataSSNDfmt COMMdescds64factFVERpaktkukiJUNKjunkJUNQPAD pad FLLRfilrfree";

/// What begins another file, joined to this one, or a tag that is no chunk.
static const char foreign_ids[] = "RIFFRIFXRF64BW64FORMriffcafffLaCOggSAPETLYRI";

bool chunk_read(ByteSource* source, int64_t offset, ChunkStyle style, ChunkLocation* chunk) {
  const ChunkLayout layout = chunk_layouts[style];
  const size_t header_bytes = layout.id_bytes + layout.size_bytes;
  const Span header = byte_source_view(source, offset, header_bytes);
  if (style == CHUNKS_NONE || header.size < header_bytes) {
    return false;
  }
  uint64_t size = span_number(header, layout.id_bytes, layout.size_bytes, layout.order);
  size -= layout.counted_bytes;
  *chunk = (ChunkLocation){.body = offset + (int64_t)header_bytes,
                           .size = size < SOURCE_BOUNDLESS ? (int64_t)size : SOURCE_BOUNDLESS};
  memcpy(chunk->id, header.bytes, layout.id_bytes);
  const int64_t alignment = (int64_t)layout.alignment;
  chunk->next = chunk->body + (chunk->size + alignment - 1) / alignment * alignment;
  return true;
}

static bool is_among(const char* id, const char* list) {
  while (*list && memcmp(list, id, 4) != 0) {
    list += 4;
  }
  return *list;
}

bool chunk_read_metadata(ByteSource* source, int64_t offset, ChunkStyle style, int64_t end,
                         ChunkLocation* chunk) {
  // Wave64 names a chunk by a GUID, so there its size has to tell, and silence states none.
  return chunk_read(source, offset, style, chunk) &&
         (style == CHUNKS_W64 || chunk_id_is_printable(chunk->id)) && !chunk_is(chunk, "data") &&
         !chunk_is(chunk, "SSND") && chunk->size <= MAX_METADATA_BYTES &&
         chunk->body + chunk->size <= end;
}

Span chunk_view(ByteSource* source, const ChunkLocation* chunk, size_t size) {
  return byte_source_view(source, chunk->body, at_most((uint64_t)chunk->size, size));
}

/// Whether a chunk is followed by no padding, against the rules.
static bool lacks_padding(ByteSource* source, const ChunkLocation* chunk, ChunkStyle style) {
  char next[5] = {0};
  const int64_t end = chunk->body + chunk->size;
  if (end == chunk->next || style == CHUNKS_W64) {
    return false;
  }
  byte_source_copy_kept(source, end, next, sizeof(next));
  return is_among(next, "datafmt LISTSSND") ||
         (chunk_id_is_printable(next) && !chunk_id_is_printable(next + 1));
}

void chunk_list_add(ChunkList* list, ByteSource* source, const ChunkLocation* chunk) {
  if (!is_among(chunk->id, structural_ids) &&
      list->locations.size <= MAX_LISTED_CHUNKS * sizeof(*chunk)) {
    buffer_put(&list->locations, (Span){(const uint8_t*)chunk, sizeof(*chunk)});
  }
  list->end = lacks_padding(source, chunk, list->style) ? chunk->body + chunk->size : chunk->next;
}

// Programs append chunks and leave the file's own size as it was, so that does not end the walk.
void chunk_list_continue(ChunkList* list, ByteSource* source, bool is_final) {
  const ChunkLayout layout = chunk_layouts[list->style];
  const size_t header_bytes = layout.id_bytes + layout.size_bytes;
  uint8_t room[W64_ID_BYTES + 8];
  if (!list->style || list->ends_in_audio) {
    return;
  }
  ChunkLocation chunk;
  while (byte_source_copy_kept(source, list->end, room, header_bytes) == header_bytes &&
         chunk_read(source, list->end, list->style, &chunk)) {
    const bool is_inside = list->style == CHUNKS_CAF || list->end < list->form_end;
    const bool is_named = chunk_id_is_printable(chunk.id);
    const bool is_id3v1 =
        memcmp(chunk.id, "TAG", 3) == 0 && (!is_inside || source->size - list->end == ID3V1_BYTES);
    if (is_among(chunk.id, foreign_ids) || is_id3v1 ||
        (memcmp(chunk.id, "ID3", 3) == 0 && !is_named)) {
      return;
    }
    const bool is_structural = is_among(chunk.id, structural_ids);
    const bool is_whole = chunk.body + chunk.size <= source->size &&
                          (is_inside || is_structural || chunk.size <= MAX_METADATA_BYTES);
    if (!is_whole || (list->style != CHUNKS_W64 && !is_named)) {
      if (is_inside && !is_structural && !span_is_zeros((Span){room, layout.id_bytes})) {
        list->fault = "a damaged chunk, and all after it";
      }
      return;
    }
    chunk_list_add(list, source, &chunk);
  }
  if (is_final && list->end + (int64_t)header_bytes <= source->size) {
    list->fault = "what follows the audio";
  }
}
