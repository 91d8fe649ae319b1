// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Has the metadata's own parsers look at a later stream.

#include "media/read/later_tags.h"

#include "media/metadata/metadata.h"

static const char later_tags[] = "the tags after the first stream";

// The first stream's own chunks are copied, and so are the tags at the very end.
void later_tags_note_gap(Stream* stream, const Gap* gap) {
  if ((gap->has_tag && gap->next) || (gap->has_chunk && stream->is_later)) {
    stream->left_out = later_tags;
  }
}

static size_t read_at(void* context, uint64_t offset, void* bytes, size_t size) {
  const Stream* const stream = context;
  return byte_source_copy_kept(stream->source, stream->start + (int64_t)offset, bytes, size);
}

void later_tags_note_header(Stream* stream) {
  // A pipe drops only a header so large that it has a picture.
  const bool is_kept = byte_source_first_kept(stream->source, stream->start) == stream->start;
  const InputBytes bytes = {.context = stream, .size = INPUT_SIZE_UNKNOWN, .read_at = read_at};
  Metadata* const metadata = is_kept ? metadata_read(&bytes, &(Error){0}) : NULL;
  if (!metadata || !metadata_is_empty(metadata)) {
    stream->left_out = later_tags;
  }
  metadata_free(metadata);
}
