// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Scans for the next stream, and counts what it passes.

#include "media/read/framing/gap.h"

#include "media/read/framing/mpeg_frame.h"

enum { SCAN_BYTES = 4096, MPEG_RUN_FRAMES = 4 };

int64_t gap_pass_tags(ByteSource* source, int64_t offset) {
  for (int64_t size = 1; size > 0; offset += size) {
    size = signature_tag_size(byte_source_view(source, offset, SIGNATURE_BYTES));
  }
  return offset;
}

/// The size of the tag or the chunk at the end of the gap, or 0.
static int64_t metadata_size(ByteSource* source, const Gap* gap, ChunkStyle chunks) {
  const Span view = byte_source_view(source, gap->end, EXTENDED_ID3V1_BYTES + 3);
  if (SPAN_HAS(view, 0, "TAG+") && SPAN_HAS(view, EXTENDED_ID3V1_BYTES, "TAG")) {
    return EXTENDED_ID3V1_BYTES;
  }
  const int64_t tag_size = signature_tag_size(view);
  ChunkLocation chunk;
  if (tag_size > 0 || gap->junk > 0 ||
      !chunk_read_metadata(source, gap->end, chunks, source->size, &chunk)) {
    return tag_size;
  }
  // Some programs leave out the padding, and some pad with other bytes than zero.
  const int64_t end = chunk.body + chunk.size;
  const bool is_padded =
      !chunk_read_metadata(source, end, chunks, source->size, &(ChunkLocation){0}) &&
      !signature_container(byte_source_view(source, end, SIGNATURE_BYTES)) &&
      byte_source_reaches(source, chunk.next);
  return (is_padded ? chunk.next : end) - gap->end;
}

/// An APE tag may have no header, and Lyrics3 states its size last. So they pass for junk until
/// their footers come.
static bool pass_footer(Gap* gap, Span view, bool is_in_lyrics) {
  int64_t size = 0;
  if (SPAN_HAS(view, 0, "APETAGEX") && span_little(view, 12, 4) >= gap->junk + APE_FOOTER_BYTES &&
      span_little(view, 12, 4) <= gap->junk + gap->zeros + APE_FOOTER_BYTES) {
    size = APE_FOOTER_BYTES;
  } else if (is_in_lyrics && (SPAN_HAS(view, 0, "LYRICS200") || SPAN_HAS(view, 0, "LYRICSEND"))) {
    size = sizeof("LYRICSEND") - 1;
  }
  if (size > 0) {
    *gap = (Gap){.end = gap->end + size, .has_tag = true, .has_chunk = gap->has_chunk};
  }
  return size > 0;
}

/// Moves on by at least one byte, to where something may begin.
static void pass_filler(Gap* gap, Span view) {
  const bool is_padding = view.bytes[0] == 0 && gap->junk == 0;
  size_t size = 1;
  while (size < view.size &&
         (is_padding ? view.bytes[size] == 0 : !signature_may_begin_with(view.bytes[size]))) {
    ++size;
  }
  *(is_padding ? &gap->zeros : &gap->junk) += (int64_t)size;
  gap->end += (int64_t)size;
}

static void pass_metadata(Gap* gap, ByteSource* source, int64_t size) {
  const bool is_tag = signature_tag_size(byte_source_view(source, gap->end, SIGNATURE_BYTES)) > 0;
  if (byte_source_reaches(source, gap->end + size)) {
    *(is_tag ? &gap->has_tag : &gap->has_chunk) = true;
    gap->end += size;
  } else {
    gap->junk += source->size - gap->end;
    gap->end = source->size;
  }
}

Gap gap_cross(ByteSource* source, int64_t start, int64_t limit, ChunkStyle chunks,
              bool seeks_mpeg) {
  Gap gap = {.end = byte_source_first_kept(source, start)};
  gap.junk = gap.end - start;
  bool is_in_lyrics = false;
  while (gap.end < limit && byte_source_view(source, gap.end, 1).size > 0) {
    gap.next = signature_container(byte_source_view(source, gap.end, SIGNATURE_BYTES));
    if (!gap.next && (seeks_mpeg || gap.junk == 0) &&
        mpeg_frames_follow(source, gap.end, MPEG_RUN_FRAMES)) {
      gap.next = CONTAINER_MP3;
    }
    if (gap.next) {
      break;
    }
    const int64_t size = metadata_size(source, &gap, chunks);
    if (size > 0) {
      pass_metadata(&gap, source, size);
      continue;
    }
    const Span view = byte_source_view(source, gap.end, SCAN_BYTES);
    is_in_lyrics |= gap.junk == 0 && SPAN_HAS(view, 0, "LYRICSBEGIN");
    if (view.size == 0) {
      break;
    }
    if (!pass_footer(&gap, view, is_in_lyrics)) {
      pass_filler(&gap, view);
    }
  }
  return gap;
}
