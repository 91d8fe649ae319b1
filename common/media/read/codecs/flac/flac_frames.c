// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// libFLAC's callbacks, which keep it to the one frame that is asked for.

#include "media/read/codecs/flac/flac_frames.h"

#include "base/counts.h"

#include <stdlib.h>

/// After a fault libFLAC searches all that it holds, so reads begin small, and double.
enum { FIRST_READ_BYTES = 16, READ_BYTES = 16 * 1024 };

// After a fault libFLAC would search on by itself, and pass over frames and whole streams.
static FLAC__StreamDecoderReadStatus on_read(const FLAC__StreamDecoder* decoder, FLAC__byte* bytes,
                                             size_t* size, void* context) {
  (void)decoder;
  FlacFrames* const frames = context;
  Span next = {frames->packet.bytes, at_most(frames->packet.size, *size)};
  if (frames->position >= 0) {
    next = byte_source_view(frames->stream->source, frames->position,
                            at_most(*size, frames->read_size));
    frames->read_size = at_most(2 * frames->read_size, READ_BYTES);
    frames->position += (int64_t)next.size;
  } else {
    frames->packet = (Span){next.bytes + next.size, frames->packet.size - next.size};
  }
  *size = frames->is_faulty ? 0 : next.size;
  memcpy(bytes, next.bytes, *size);
  return *size ? FLAC__STREAM_DECODER_READ_STATUS_CONTINUE : FLAC__STREAM_DECODER_READ_STATUS_ABORT;
}

static FLAC__StreamDecoderTellStatus on_tell(const FLAC__StreamDecoder* decoder,
                                             FLAC__uint64* offset, void* context) {
  (void)decoder;
  const FlacFrames* const frames = context;
  *offset = frames->position >= 0 ? (FLAC__uint64)frames->position : FLAC_HEAD_BYTES;
  return FLAC__STREAM_DECODER_TELL_STATUS_OK;
}

static void on_error(const FLAC__StreamDecoder* decoder, FLAC__StreamDecoderErrorStatus status,
                     void* context) {
  (void)decoder;
  (void)status;
  FlacFrames* const frames = context;
  frames->is_faulty = true;
}

static bool make_room(FlacFrames* frames, size_t count) {
  if (count > frames->capacity) {
    free(frames->block.samples);
    frames->block.samples = malloc(count * sizeof(float));
    frames->capacity = frames->block.samples ? count : 0;
  }
  return frames->block.samples || error_no_memory(&frames->stream->error);
}

static FLAC__StreamDecoderWriteStatus on_write(const FLAC__StreamDecoder* decoder,
                                               const FLAC__Frame* frame,
                                               const FLAC__int32* const* channels, void* context) {
  (void)decoder;
  FlacFrames* const frames = context;
  Stream* const stream = frames->stream;
  const FLAC__FrameHeader header = frame->header;
  if (frames->is_faulty || header.sample_rate == 0 ||
      !make_room(frames, (size_t)header.blocksize * header.channels)) {
    return FLAC__STREAM_DECODER_WRITE_STATUS_ABORT;
  }
  const float scale = 1.0f / (float)((uint32_t)1 << (header.bits_per_sample - 1));
  for (size_t channel = 0; channel < header.channels; ++channel) {
    const FLAC__int32* const from = channels[channel];
    for (size_t i = 0; i < header.blocksize; ++i) {
      frames->block.samples[i * header.channels + channel] = (float)from[i] * scale;
    }
    for (size_t i = 0; header.bits_per_sample > 24 && i < header.blocksize; ++i) {
      stream->has_rounded |= (double)(float)from[i] != (double)from[i];
    }
  }
  ++frames->writes;
  frames->block.frames = header.blocksize;
  frames->number = header.number.sample_number;
  stream->shape.rate = header.sample_rate;
  stream->shape.channels = header.channels;
  stream->shape.depth = stream_depth_of(header.bits_per_sample);
  return FLAC__STREAM_DECODER_WRITE_STATUS_CONTINUE;
}

OpenResult flac_frames_open(FlacFrames* frames, Stream* stream, Span head) {
  enum { BLOCK_TYPE_AT = 4, FORMAT_AT = 18, LENGTH_AT = 21 };
  if (head.size < FLAC_HEAD_BYTES) {
    return OPEN_CUT;
  }
  const uint64_t format = span_number(head, FORMAT_AT, 8, BIG);
  const uint64_t length = format & 0xfffffffff;
  stream->shape = (AudioShape){.rate = (uint32_t)(format >> 44),
                               .channels = 1 + (uint32_t)(format >> 41 & 7),
                               .depth = stream_depth_of(1 + (uint32_t)(format >> 36 & 31)),
                               .frames = length ? length : FRAMES_UNKNOWN};
  stream->kind.codec = SOURCE_FLAC;

  // libFLAC is shown no other block, and no length, at which it might stop.
  uint8_t plain[FLAC_HEAD_BYTES];
  memcpy(plain, head.bytes, sizeof(plain));
  plain[BLOCK_TYPE_AT] = FLAC_LAST_BLOCK;
  plain[LENGTH_AT] &= 0xf0;
  memset(plain + LENGTH_AT + 1, 0, 4);
  *frames = (FlacFrames){.decoder = FLAC__stream_decoder_new(),
                         .stream = stream,
                         .packet = {plain, sizeof(plain)},
                         .position = -1,
                         .end = -1};
  const bool is_started =
      frames->decoder && FLAC__stream_decoder_init_stream(
                             frames->decoder, on_read, NULL, on_tell, NULL, NULL, on_write, NULL,
                             on_error, frames) == FLAC__STREAM_DECODER_INIT_STATUS_OK;
  const bool is_read =
      is_started && FLAC__stream_decoder_process_until_end_of_metadata(frames->decoder);
  frames->packet = (Span){0};
  if (!is_started) {
    return stream_no_memory(stream);
  }
  return is_read ? OPENED : OPEN_DAMAGED;
}

void flac_frames_read_comment(FlacFrames* frames, Span comment) {
  if (order_is_mask_comment(comment)) {
    const Span digits = span_from(comment, strlen(FLAC_MASK_KEY));
    char value[16] = {0};
    memcpy(value, digits.bytes, at_most(digits.size, sizeof(value) - 1));
    const uint32_t mask = (uint32_t)strtoul(value, NULL, 16);
    frames->stream->order =
        order_from_mask(mask ? mask : LAYOUT_UNPLACED, frames->stream->shape.channels);
  }
}

static bool decode(FlacFrames* frames) {
  frames->is_faulty = false;
  frames->writes = 0;
  return FLAC__stream_decoder_process_single(frames->decoder) && !frames->is_faulty &&
         frames->writes > 0;
}

bool flac_frames_decode_at(FlacFrames* frames, int64_t offset) {
  if (!flac_is_sync_code(byte_source_view(frames->stream->source, offset, 2))) {
    return false;
  }
  // Going on from the frame before, libFLAC sends silence for any that are missing, and version 1.4
  // then wipes the true one. So that is decoded afresh.
  bool is_good = offset == frames->end && decode(frames) && frames->writes == 1;
  if (!is_good) {
    FLAC__stream_decoder_flush(frames->decoder);
    frames->position = offset;
    frames->read_size = FIRST_READ_BYTES;
    is_good = decode(frames);
  }
  FLAC__uint64 end = 0;
  is_good = is_good && FLAC__stream_decoder_get_decode_position(frames->decoder, &end);
  frames->end = is_good ? (int64_t)end : -1;
  return is_good;
}

bool flac_frames_decode_packet(FlacFrames* frames, Span packet) {
  FLAC__stream_decoder_flush(frames->decoder);
  frames->packet = packet;
  return flac_is_sync_code(packet) && decode(frames);
}

void flac_frames_close(FlacFrames* frames) {
  if (frames->decoder) {
    FLAC__stream_decoder_delete(frames->decoder);
  }
  free(frames->block.samples);
}
