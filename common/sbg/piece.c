// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "piece.h"

#include "packet.h"
#include "peak.h"

static bool prepare(SbgPiece* piece, const SbgPacketHeader* header, uint32_t rate) {
  const SbgSequence* const sequence = &piece->sequence;
  const int64_t start_ms = sbg_packet_start_ms(header, sequence);
  const double length_s = header->is_endless ? 0.0 : sbg_sequence_length_s(sequence, start_ms);
  const bool limits = sbg_needs_limiter(sequence, SBG_OWN_KINDS);
  const double span_s = length_s > 0.0 ? length_s : sbg_sequence_span_s(sequence, start_ms);
  piece->shown_s = span_s > 0.0 ? span_s : 60.0;
  piece->timeline = sbg_timeline_new(sequence, rate, start_ms);
  return piece->timeline &&
         sbg_playhead_init(&piece->playheads[0], piece->timeline, length_s, limits) &&
         sbg_playhead_init(&piece->playheads[1], piece->timeline, length_s, limits);
}

bool sbg_piece_read(SbgPiece* piece, const void* bytes, size_t size, uint32_t rate,
                    SbgReport report) {
  SbgPacketHeader header;
  const bool valid = sbg_packet_read(&piece->sequence, &header, bytes, size, report);
  return valid && (prepare(piece, &header, rate) || SBG_FAIL(&report, "out of memory"));
}

void sbg_piece_free(SbgPiece* piece) {
  sbg_playhead_free(&piece->playheads[0]);
  sbg_playhead_free(&piece->playheads[1]);
  sbg_timeline_free(piece->timeline);
  sbg_sequence_free(&piece->sequence);
}

SbgReading sbg_piece_reading(SbgPiece* piece, int64_t frame) {
  SbgReading reading = {0};
  if (frame < 0 || frame >= piece->playheads[0].end) {
    return reading;
  }
  const SbgTimeline* const timeline = piece->timeline;
  SbgCursor* const cursor = &piece->cursor;
  const uint64_t at = timeline->origin + (uint64_t)frame;
  if (at < cursor->start || at >= cursor->start + cursor->frames) {
    sbg_timeline_locate(timeline, cursor, at);
  }
  for (size_t slot = piece->sequence.slot_count; slot-- > 0;) {
    const SbgVoice voice =
        sbg_track_voice(&cursor->tracks[slot], at - cursor->start, timeline->rate);
    if (sbg_kind_in(voice.kind, SBG_TONES)) {
      reading.carrier_hz = voice.carrier;
      reading.beat_hz = voice.beat_hz;
    }
    reading.level += sbg_kind_in(voice.kind, SBG_OWN_KINDS) ? fabs(voice.level) : 0.0;
  }
  return reading;
}
