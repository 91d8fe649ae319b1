// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A FLAC stream: every good frame, whatever length the header states, and silence for lost ones.

#include "base/counts.h"
#include "media/container/signature.h"
#include "media/read/codecs/flac/flac_frames.h"
#include "media/read/framing/mpeg_frame.h"

enum {
  SCAN_BYTES = 4096,
  LAST_FRAMES_BYTES = 64 * 1024, ///< Room for two frames of the usual sizes.
  SILENCE_FRAMES = 512,
  MAX_LOST_S = 60, ///< The most silence for one fault, as a frame's number may be false too.
};

typedef struct {
  FlacFrames frames;
  uint64_t next_number;
  uint64_t lost_frames; ///< Silence that is still to be given.
  bool is_block_due;    ///< After that silence.
  bool has_begun;
  bool has_sought;
  float silence[MAX_CHANNELS * SILENCE_FRAMES];
} Flac;

/// One at a time, as lyrics or a picture can make their block larger than any view.
static void read_comments(Stream* stream, int64_t offset, int64_t end) {
  Flac* const flac = stream->state;
  ByteSource* const source = stream->source;
  offset += 8 + (int64_t)span_little(byte_source_view(source, offset, 4), 0, 4); // Vendor and count
  while (offset + 4 < end && offset < source->size) {
    const uint32_t size = span_little(byte_source_view(source, offset, 4), 0, 4);
    flac_frames_read_comment(&flac->frames,
                             byte_source_view(source, offset + 4, at_most(size, SCAN_BYTES)));
    offset += 4 + (int64_t)size;
  }
}

static OpenResult pass_metadata(Stream* stream) {
  stream->position += (int64_t)strlen("fLaC");
  for (uint32_t type = 0; !(type & FLAC_LAST_BLOCK);) {
    const Span header = byte_source_view(stream->source, stream->position, FLAC_BLOCK_HEADER_BYTES);
    if (header.size < FLAC_BLOCK_HEADER_BYTES) {
      return OPEN_CUT;
    }
    if (flac_is_sync_code(header)) {
      break;
    }
    type = header.bytes[0];
    const int64_t body = stream->position + FLAC_BLOCK_HEADER_BYTES;
    stream->position = body + span_big(header, 1, 3);
    if ((type & ~(uint32_t)FLAC_LAST_BLOCK) == FLAC_COMMENTS) {
      read_comments(stream, body, stream->position);
    }
  }
  return byte_source_reaches(stream->source, stream->position) ? OPENED : OPEN_CUT;
}

static OpenResult flac_open(Stream* stream) {
  Flac* const flac = stream->state;
  const OpenResult opening = flac_frames_open(
      &flac->frames, stream, byte_source_view(stream->source, stream->position, FLAC_HEAD_BYTES));
  return opening == OPENED ? pass_metadata(stream) : opening;
}

/// Moves `offset` on to a good frame and decodes it, or else to another stream or the end.
static bool find_frame(Stream* stream, int64_t* offset) {
  Flac* const flac = stream->state;
  for (;;) {
    *offset = byte_source_first_kept(stream->source, *offset);
    if (flac_frames_decode_at(&flac->frames, *offset)) {
      return true;
    }
    *offset = byte_source_first_kept(stream->source, *offset);
    const Span view = byte_source_view(stream->source, *offset, SCAN_BYTES);
    if (view.size == 0 || signature_container(view) || stream->error.status) {
      return false;
    }
    size_t size = 1;
    while (size < view.size && !signature_may_begin_with(view.bytes[size])) {
      ++size;
    }
    *offset += (int64_t)size;
  }
}

/// Where the next FLAC file begins, or the input ends.
static int64_t find_limit(ByteSource* source, int64_t offset) {
  while ((offset = byte_source_find(source, offset, "fLaC", 4)) < source->size &&
         !signature_container(byte_source_view(source, offset, SIGNATURE_BYTES))) {
    ++offset;
  }
  return offset;
}

/// Counts by the number of the last frame, if that bears out the header. Returns 0 if not.
static uint64_t count_from_end(Stream* stream) {
  Flac* const flac = stream->state;
  if (!flac_frames_decode_at(&flac->frames, stream->position) || flac->frames.number != 0) {
    return 0;
  }
  int64_t offset = find_limit(stream->source, stream->position) - LAST_FRAMES_BYTES;
  if (offset <= stream->position || !find_frame(stream, &offset)) {
    return 0;
  }
  uint64_t count = 0;
  do {
    count = flac->frames.number + flac->frames.block.frames;
    offset = flac->frames.end;
  } while (flac_frames_decode_at(&flac->frames, offset));
  if (count != stream->shape.frames) {
    return 0;
  }
  stream->position = offset;
  flac->next_number = count;
  return count;
}

/// Bisects for a frame shortly before the wanted audio, and returns how much audio that passes.
static uint64_t pass_unwanted(Stream* stream) {
  Flac* const flac = stream->state;
  const uint64_t first = flac->next_number;
  for (int64_t end = stream->source->size; end - stream->position > LAST_FRAMES_BYTES;) {
    const int64_t middle = stream->position + (end - stream->position) / 2;
    int64_t offset = middle;
    if (find_frame(stream, &offset) && offset < end && flac->frames.number > flac->next_number &&
        flac->frames.number - first <= stream->unwanted) {
      stream->position = offset;
      flac->next_number = flac->frames.number;
    } else {
      end = middle;
    }
  }
  flac->has_sought = true;
  return flac->next_number - first;
}

/// No frame is left before `limit`.
static void finish(Stream* stream, int64_t limit) {
  const bool is_short =
      stream->shape.frames != FRAMES_UNKNOWN && stream->frames < stream->shape.frames;
  if (is_short || flac_is_sync_code(byte_source_view(stream->source, stream->position, 2))) {
    stream_warn_truncated(stream, stream->shape.frames);
    stream->position = limit;
  }
}

static bool next_frame(Stream* stream) {
  Flac* const flac = stream->state;
  int64_t offset = stream->position;
  const bool is_other =
      signature_tag_size(byte_source_view(stream->source, offset, SIGNATURE_BYTES)) > 0 ||
      mpeg_stream_begins(stream->source, offset);
  if (is_other || !find_frame(stream, &offset)) {
    finish(stream, offset);
    return false;
  }
  const uint64_t number = flac->frames.number;
  const bool is_watched = flac->has_begun || offset > stream->position;
  const uint64_t lost = is_watched && number > flac->next_number ? number - flac->next_number : 0;
  if (lost > 0) {
    stream_warn(stream, "is damaged at %.3f s: %.3f s are lost", stream->time_s,
                (double)lost / stream->shape.rate);
  } else if (offset > stream->position) {
    stream_warn_skipped(stream, offset - stream->position);
  }
  flac->lost_frames = lost <= (uint64_t)MAX_LOST_S * stream->shape.rate ? lost : 0;
  flac->next_number = number + flac->frames.block.frames;
  flac->has_begun = true;
  stream->position = flac->frames.end;
  return true;
}

static DecodedBlock flac_decode(Stream* stream) {
  Flac* const flac = stream->state;
  uint64_t count = 0;
  if (stream->is_counting) {
    count = stream->frames == 0 ? count_from_end(stream) : 0;
  } else if (stream->unwanted > 0 && flac->has_begun && !flac->has_sought && !flac->is_block_due) {
    count = pass_unwanted(stream);
  }
  if (count > 0) {
    return (DecodedBlock){NULL, count};
  }
  if (!flac->is_block_due && !next_frame(stream)) {
    return (DecodedBlock){0};
  }
  const size_t silent = at_most(flac->lost_frames, SILENCE_FRAMES);
  flac->lost_frames -= silent;
  flac->is_block_due = silent > 0;
  return silent > 0 ? (DecodedBlock){flac->silence, silent} : flac->frames.block;
}

static void flac_close(Stream* stream) {
  Flac* const flac = stream->state;
  flac_frames_close(&flac->frames);
}

const Codec flac_codec = {sizeof(Flac), flac_open, flac_decode, flac_close};
