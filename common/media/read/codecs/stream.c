// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Writes a stream's warnings.

#include "media/read/codecs/stream.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

void stream_warn(Stream* stream, const char* format, ...) {
  if (stream->warnings.count++ == 0) {
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof(text), format, arguments);
    va_end(arguments);
    error_fail(&stream->warnings.first, "'%s' %s", stream->path, text);
  }
}

void stream_warn_truncated(Stream* stream, uint64_t stated_frames) {
  if (stated_frames == FRAMES_UNKNOWN || stated_frames <= stream->frames) {
    stream_warn(stream, "is truncated: it breaks off after %.3f s", stream->time_s);
    return;
  }
  const uint64_t missing = stated_frames - stream->frames;
  const double missing_s = (double)missing / stream->shape.rate;
  if (missing_s < 0.01) {
    stream_warn(stream, "is truncated: it lacks %" PRIu64 " frame%s after %.3f s", missing,
                missing == 1 ? "" : "s", stream->time_s);
  } else {
    stream_warn(stream, "is truncated: it holds %.3f s of %.3f s", stream->time_s,
                stream->time_s + missing_s);
  }
}

void stream_warn_skipped(Stream* stream, int64_t bytes) {
  stream_warn(stream, "is damaged at %.3f s: %" PRId64 " byte%s could not be decoded",
              stream->time_s, bytes, bytes == 1 ? "" : "s");
}

void stream_note_gap(Stream* stream, const Gap* gap) {
  if ((gap->has_tag && gap->next) || (gap->has_chunk && stream->is_later)) {
    stream->left_out = LATER_TAGS;
  }
}

void stream_read_header(Stream* stream, int64_t start) {
  buffer_free(&stream->header.form.locations);
  stream->header_result = header_read(stream->source, start, &stream->header);
}

OpenResult stream_no_memory(Stream* stream) {
  error_no_memory(&stream->error);
  return OPEN_FAILED;
}

Depth stream_depth_of(uint32_t bits) {
  if (bits <= 16) {
    return DEPTH_16;
  }
  return bits <= 24 ? DEPTH_24 : DEPTH_32;
}
