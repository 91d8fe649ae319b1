// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Reads and moves the tracks in the CUESHEET block of FLAC (RFC 9639, section 8.7).

#include "media/metadata/xiph/xiph.h"

#include <math.h>

enum { LEAD_IN_OFFSET = 128, FLAGS_OFFSET = 136, HEADER_BYTES = 396 };
enum { TRACK_BYTES = 36, INDEX_BYTES = 12, LEAD_OUT_OFF_CD = 255 };

typedef struct {
  Span header;
  Span indices;
  double offset; ///< In frames. Those of the indices count from here.
} CueTrack;

static CueTrack take_track(Span* rest) {
  CueTrack track = {.header = span_take(rest, TRACK_BYTES)};
  track.indices = span_take(rest, INDEX_BYTES * span_number(track.header, 35, 1, BIG));
  track.offset = (double)span_number(track.header, 0, 8, BIG);
  return track;
}

void cuesheet_translate(Metadata* metadata, Origin origin, Span sheet) {
  for (Span rest = span_from(sheet, HEADER_BYTES); rest.size >= TRACK_BYTES;) {
    const CueTrack track = take_track(&rest);
    const uint32_t number = (uint32_t)span_number(track.header, 8, 1, BIG);
    // Index 0 is the pause before a track, and index 1 its start.
    for (Span indices = track.indices; indices.size > 0;) {
      const Span index = span_take(&indices, INDEX_BYTES);
      const double frame = track.offset + (double)span_number(index, 0, 8, BIG);
      if (span_number(index, 8, 1, BIG) == 1) {
        metadata_add_marker(metadata,
                            (Marker){.origin = origin,
                                     .id = number,
                                     .start_s = metadata_seconds(metadata, frame),
                                     .is_chapter = true,
                                     .label = metadata_format(metadata, "Track %u", number)});
      }
    }
  }
  metadata_add_traits(metadata, origin, HAS_MORE);
}

typedef struct {
  const Metadata* output;
  double from_rate;
  const Destination* to;
} Move;

static uint64_t moved(Move move, double frame) {
  const double seconds = frame / move.from_rate - move.to->start_s;
  return metadata_frames(move.output, fmin(seconds, move.to->cut_s));
}

static void put_track(Move move, CueTrack track, Buffer* out) {
  const uint64_t offset = moved(move, track.offset);
  buffer_put_number(out, offset, 8, BIG);
  buffer_put(out, span_from(track.header, 8));
  while (track.indices.size > 0) {
    const double frame = track.offset + (double)span_take_number(&track.indices, 8, BIG);
    buffer_put_number(out, moved(move, frame) - offset, 8, BIG);
    buffer_put(out, span_take(&track.indices, INDEX_BYTES - 8));
  }
}

Span cuesheet_revise(Metadata* output, Span sheet, uint32_t from_rate, const Destination* to) {
  const Move move = {output, from_rate, to};
  Buffer out = {0};
  buffer_put(&out, span_part(sheet, 0, HEADER_BYTES));
  size_t count = 0;
  size_t last = 0;
  bool has_moved = false;
  for (Span rest = span_from(sheet, HEADER_BYTES); rest.size >= TRACK_BYTES;) {
    const CueTrack track = take_track(&rest);
    has_moved |= (double)moved(move, track.offset) != track.offset;
    const bool is_lead_out = rest.size < TRACK_BYTES;
    const double end = (double)span_number(rest, 0, 8, BIG);
    if (is_lead_out || moved(move, end) > moved(move, track.offset)) {
      last = out.size;
      put_track(move, track, &out);
      ++count;
    } else {
      names_add(&output->outdated, "tracks outside the output");
    }
  }
  // The tracks no longer lie on the sectors of a CD.
  if (has_moved) {
    buffer_set_number(&out, LEAD_IN_OFFSET, 0, 8, BIG);
    buffer_set_number(&out, FLAGS_OFFSET, 0, 1, BIG);
    buffer_set_number(&out, last + 8, LEAD_OUT_OFF_CD, 1, BIG);
  }
  buffer_set_number(&out, HEADER_BYTES - 1, count, 1, BIG);
  return metadata_keep(output, &out);
}
