// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// MP3 and its kin. libmpg123 decodes the frames, but they are found and trimmed here: it would
// hide damage, and trims only the first of several files that were joined.

#include "media/read/codecs/mpeg_decoder.h"
#include "media/read/codecs/stream.h"
#include "media/read/framing/mpeg_frame.h"

enum {
  PADDED_FRAMES = 8,        ///< The most MPEG frames that an encoder's padding can reach into.
  PRE_ROLL_FRAMES = 128,    ///< Enough to fill the bit reservoir at the lowest bit rate.
  SYNTHESIS_CYCLE = 8,      ///< In MPEG frames. libmpg123's rounding depends on the place in it.
  MAX_END_ZEROS = 16 * 1024 ///< More are taken for a download that was not finished.
};

typedef struct {
  mpg123_handle* decoder;
  MpegFrame first;
  XingHeader xing;
  uint64_t frames_found; ///< MPEG frames.
  uint64_t decoded;      ///< Frames of audio, like the next two.
  uint64_t keep_from;
  uint64_t keep_to;
  bool has_decoded;
  bool is_count_checked;
  bool is_cut;
} Mpeg;

/// Moves from the header of a WAV file to the first frame in it.
static bool enter_wav(Stream* stream, const Header* header) {
  const Gap gap = gap_cross(stream->source, header->data_start,
                            header->data_start + SOURCE_MAX_VIEW, CHUNKS_NONE, true);
  if (header->format.coding != CODING_MPEG || gap.next != CONTAINER_MP3) {
    return false;
  }
  if (gap.junk > 0) {
    stream_warn_skipped(stream, gap.junk);
  }
  stream->position = gap.end;
  stream->chunks = header->form.style;
  return true;
}

static OpenResult mpeg_open(Stream* stream) {
  Mpeg* const mpeg = stream->state;
  if ((stream->header_result == OPENED && !enter_wav(stream, &stream->header)) ||
      !mpeg_frame_read(stream->source, stream->position, NULL, &mpeg->first)) {
    return OPEN_DECLINED;
  }
  mpeg->keep_to = UINT64_MAX;
  if (mpeg_xing_read(stream->source, stream->position, &mpeg->first, &mpeg->xing)) {
    stream->position += mpeg->first.size;
    mpeg->keep_from = mpeg->xing.delay + MPEG_DECODER_DELAY;
  }
  stream->shape = (AudioShape){mpeg->first.rate, mpeg->first.channels, DEPTH_24, FRAMES_UNKNOWN, 0};
  stream->kind.codec = mpeg->first.layer == 3 ? SOURCE_MP3 : SOURCE_OTHER;
  // Only at a free bit rate does it need the next frame, to find the size of the first.
  const long flags = MPG123_IGNORE_INFOFRAME | (mpeg->first.is_free ? 0 : MPG123_NO_READAHEAD);
  mpeg->decoder =
      stream->is_counting ? NULL : mpeg_decoder_new(mpeg->first.rate, mpeg->first.channels, flags);
  if (!stream->is_counting && !mpeg->decoder) {
    error_fail(&stream->error, "cannot decode '%s': libmpg123 does not start", stream->path);
    return OPEN_FAILED;
  }
  return OPENED;
}

/// Whether the frame at `offset` is audio of this stream.
static bool read_own_frame(Stream* stream, int64_t offset, MpegFrame* frame) {
  const Mpeg* const mpeg = stream->state;
  return mpeg_frame_read(stream->source, offset, &mpeg->first, frame) &&
         mpeg_frames_are_alike(&mpeg->first, frame) &&
         !mpeg_xing_read(stream->source, offset, frame, &(XingHeader){0});
}

static uint64_t stated_end(const Mpeg* mpeg) {
  const uint64_t all = (uint64_t)mpeg->xing.count * mpeg->first.frames;
  const uint64_t padding =
      mpeg->xing.padding > MPEG_DECODER_DELAY ? mpeg->xing.padding - MPEG_DECODER_DELAY : 0;
  return all > padding ? all - padding : 0;
}

/// An editor may have left the count too small, so the padding is trimmed only if the encoder's
/// frames really end there.
static void check_count(Stream* stream) {
  Mpeg* const mpeg = stream->state;
  mpeg->is_count_checked = true;
  int64_t offset = stream->position;
  MpegFrame frame;
  for (uint64_t found = mpeg->frames_found; read_own_frame(stream, offset, &frame); ++found) {
    if (found == mpeg->xing.count) {
      if (mpeg_frame_reaches_back(stream->source, offset, &frame)) {
        mpeg->xing.count = 0;
        return;
      }
      break;
    }
    offset += frame.size;
  }
  mpeg->keep_to = stated_end(mpeg);
}

/// Passes what stands between two frames, and says whether this stream goes on after it.
static bool resynchronise(Stream* stream, MpegFrame* frame) {
  const Gap gap =
      gap_cross(stream->source, stream->position, SOURCE_BOUNDLESS, stream->chunks, true);
  const bool goes_on = gap.next == CONTAINER_MP3 && read_own_frame(stream, gap.end, frame);
  const bool has_metadata = gap.has_tag || gap.has_chunk;
  const bool has_hole =
      goes_on ? gap.zeros > 0 && !has_metadata : !gap.next && gap.zeros > MAX_END_ZEROS;
  if (gap.junk > 0 || has_hole) {
    stream_warn_skipped(stream, gap.junk + gap.zeros);
  }
  if (goes_on && has_metadata) {
    stream->left_out = "the tags between its frames";
  } else {
    stream_note_gap(stream, &gap);
  }
  stream->position = gap.end;
  return goes_on;
}

/// The bytes of the next frame, or none at the end of the stream.
static Span next_frame(Stream* stream) {
  Mpeg* const mpeg = stream->state;
  const uint64_t count = mpeg->xing.count;
  if (count > 0 && !mpeg->is_count_checked && mpeg->frames_found + PADDED_FRAMES >= count) {
    check_count(stream);
  }
  MpegFrame frame;
  if ((mpeg->xing.count > 0 && mpeg->frames_found == count) ||
      (!read_own_frame(stream, stream->position, &frame) && !resynchronise(stream, &frame))) {
    return (Span){0};
  }
  const Span view = byte_source_view(stream->source, stream->position, frame.size);
  stream->position += (int64_t)view.size;
  if (view.size < frame.size) {
    mpeg->is_cut = true;
    return (Span){0};
  }
  ++mpeg->frames_found;
  stream->coded_bytes += view.size;
  return view;
}

/// The audio of the next frame, before trimming.
static DecodedBlock decode_frame(Stream* stream) {
  Mpeg* const mpeg = stream->state;
  mpeg->has_decoded |= mpeg->frames_found % SYNTHESIS_CYCLE == 0 &&
                       stream->unwanted / mpeg->first.frames < PRE_ROLL_FRAMES + SYNTHESIS_CYCLE;
  if (!mpeg->has_decoded) {
    return (DecodedBlock){NULL, next_frame(stream).size > 0 ? mpeg->first.frames : 0};
  }
  for (;;) {
    unsigned char* audio = NULL;
    size_t size = 0;
    int result = mpg123_decode_frame(mpeg->decoder, NULL, &audio, &size);
    if (result == MPG123_OK && size > 0) {
      return (DecodedBlock){(float*)audio, size / sizeof(float) / mpeg->first.channels};
    }
    if (result == MPG123_NEED_MORE) {
      const Span view = next_frame(stream);
      if (view.size == 0) {
        return (DecodedBlock){0};
      }
      result = mpg123_feed(mpeg->decoder, view.bytes, view.size);
    }
    if (result != MPG123_OK && result != MPG123_NEW_FORMAT) {
      error_fail(&stream->error, "cannot decode '%s' after %.3f s; libmpg123 says: %s",
                 stream->path, stream->time_s, mpg123_strerror(mpeg->decoder));
      return (DecodedBlock){0};
    }
  }
}

static void finish(Stream* stream) {
  const Mpeg* const mpeg = stream->state;
  // Encoders other than LAME differ on whether the Xing frame counts itself.
  if (mpeg->frames_found + !mpeg->xing.is_gapless < mpeg->xing.count) {
    const uint64_t end = stated_end(mpeg);
    stream_warn_truncated(stream, end > mpeg->keep_from ? end - mpeg->keep_from : 0);
  } else if (mpeg->is_cut) {
    stream_warn_truncated(stream, FRAMES_UNKNOWN);
  } else if (mpeg->decoded < mpeg->frames_found * mpeg->first.frames) {
    stream_warn(stream, "has frames before %.3f s that could not be decoded", stream->time_s);
  }
}

static DecodedBlock mpeg_decode(Stream* stream) {
  Mpeg* const mpeg = stream->state;
  for (DecodedBlock block; (block = decode_frame(stream)).frames > 0;) {
    const uint64_t start = mpeg->decoded;
    mpeg->decoded += block.frames;
    const uint64_t from = start > mpeg->keep_from ? start : mpeg->keep_from;
    const uint64_t to = mpeg->decoded < mpeg->keep_to ? mpeg->decoded : mpeg->keep_to;
    if (from < to) {
      return (DecodedBlock){
          block.samples ? block.samples + (from - start) * mpeg->first.channels : NULL, to - from};
    }
  }
  finish(stream);
  return (DecodedBlock){0};
}

static void mpeg_close(Stream* stream) {
  const Mpeg* const mpeg = stream->state;
  mpg123_delete(mpeg->decoder);
}

const Codec mpeg_codec = {sizeof(Mpeg), mpeg_open, mpeg_decode, mpeg_close};
