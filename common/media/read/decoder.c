// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Probes each stream, tries the codecs in turn, and moves on to the next stream.

#include "media/read/decoder.h"

#include "media/read/framing/mpeg_frame.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

enum {
  MIN_INPUT_BYTES = 24,
  MPEG_SEARCH_BYTES = 256 * 1024,
  MPEG_SEARCH_FRAMES = 8, ///< More than the packets of a video file hold in a row.
  HARMLESS_END_BYTES = 8, ///< Such as a line break.
};

static void close_codec(Decoder* decoder) {
  if (decoder->codec && decoder->codec->close) {
    decoder->codec->close(&decoder->stream);
  }
  free(decoder->stream.state);
  decoder->stream.state = NULL;
  decoder->codec = NULL;
}

static OpenResult open_codec(Decoder* decoder, const Codec* codec, int64_t start) {
  Stream* const stream = &decoder->stream;
  stream->is_later = decoder->has_audio;
  stream->start = stream->position = start;
  stream->chunks = CHUNKS_NONE;
  stream->frames = 0;
  stream->order = (ChannelOrder){0};
  stream->kind.codec = SOURCE_OTHER;
  stream->state = calloc(1, codec->state_size);
  if (!stream->state) {
    return stream_no_memory(stream);
  }
  decoder->codec = codec;
  OpenResult opening = codec->open(stream);
  if (opening == OPENED && (stream->shape.rate == 0 || stream->shape.channels == 0)) {
    opening = OPEN_DAMAGED;
  }
  if (opening != OPENED) {
    close_codec(decoder);
  }
  return opening;
}

static OpenResult open_container(Decoder* decoder, Container container, int64_t start) {
  if (!decoder->has_audio) {
    decoder->stream.kind.container = container;
  }
  stream_read_header(&decoder->stream, start);
  switch (container) {
  case CONTAINER_FLAC:
    return open_codec(decoder, &flac_codec, start);
  case CONTAINER_OGG:
    return open_codec(decoder, &ogg_codec, start);
  case CONTAINER_MP3:
    return open_codec(decoder, &mpeg_codec, start);
  default:
    break;
  }
  OpenResult opening = open_codec(decoder, &pcm_codec, start);
  if (opening == OPEN_DECLINED && container == CONTAINER_WAV) {
    opening = open_codec(decoder, &mpeg_codec, start);
  }
  if (opening == OPEN_DECLINED || opening == OPEN_DAMAGED) {
    const OpenResult other = open_codec(decoder, &sndfile_codec, start);
    return other == OPEN_DECLINED ? opening : other;
  }
  return opening;
}

/// Without a signature: one of libsndfile's formats, or MPEG frames after padding or a cut.
static OpenResult open_unknown(Decoder* decoder, int64_t start) {
  ByteSource* const source = decoder->stream.source;
  if (signature_is_foreign(byte_source_view(source, start, SIGNATURE_BYTES))) {
    return OPEN_DECLINED;
  }
  stream_read_header(&decoder->stream, start);
  const OpenResult opening = open_codec(decoder, &sndfile_codec, start);
  if (opening != OPEN_DECLINED) {
    return opening;
  }
  const Gap gap = gap_cross(source, start, start + MPEG_SEARCH_BYTES, CHUNKS_NONE, true);
  const bool is_mpeg =
      gap.next == CONTAINER_MP3 && mpeg_frames_follow(source, gap.end, MPEG_SEARCH_FRAMES);
  if (!is_mpeg && (gap.junk > 0 || !gap.next)) {
    return OPEN_DECLINED;
  }
  if (gap.junk > 0) {
    stream_warn(&decoder->stream,
                "does not begin with a whole frame: its first %" PRId64 " bytes were skipped",
                gap.junk);
  }
  return open_container(decoder, gap.next, gap.end);
}

static OpenResult open_first(Decoder* decoder) {
  Stream* const stream = &decoder->stream;
  ByteSource* const source = stream->source;
  const int64_t start = gap_pass_tags(source, 0);
  if (!byte_source_reaches(source, start + 1)) {
    return OPEN_CUT;
  }
  if (!byte_source_reaches(source, MIN_INPUT_BYTES)) {
    error_fail(&stream->error, "'%s' is not audio, or is truncated: it has only %" PRId64 " bytes",
               stream->path, source->size);
    return OPEN_FAILED;
  }
  Container container = signature_container(byte_source_view(source, start, SIGNATURE_BYTES));
  if (!container && mpeg_stream_begins(source, start)) {
    container = CONTAINER_MP3;
  }
  const OpenResult opening =
      container ? open_container(decoder, container, start) : open_unknown(decoder, start);
  if (!decoder->setup.last_resort || (opening != OPEN_DECLINED && opening != OPEN_DAMAGED)) {
    return opening;
  }
  decoder->uses_last_resort = true;
  stream->kind = (ReaderSource){0};
  const OpenResult last = open_codec(decoder, decoder->setup.last_resort, 0);
  if (opening == OPEN_DAMAGED) {
    stream_warn(stream, "has a damaged header");
  }
  return last != OPENED && opening == OPEN_DAMAGED ? opening : last;
}

/// The user is told how to get at the audio of a recorder that died before it fixed its header.
static void warn_of_junk(Stream* stream, const Gap* gap) {
  if (gap->next) {
    stream_warn_skipped(stream, gap->junk);
    return;
  }
  stream_warn(stream, "has %" PRId64 " bytes after %.3f s that %s", gap->junk, stream->time_s,
              stream->chunks == CHUNKS_RIFF
                  ? "its header does not count; if they are audio, 'sox --ignore-length' reads them"
                  : "could not be decoded");
}

/// Leaves the decoder with no codec if there is no further stream.
static void open_next(Decoder* decoder) {
  Stream* const stream = &decoder->stream;
  const bool seeks_mpeg = decoder->codec == &mpeg_codec;
  close_codec(decoder);
  for (bool is_lost = false; !decoder->uses_last_resort && !stream->error.status; is_lost = true) {
    const Gap gap =
        gap_cross(stream->source, stream->position, SOURCE_BOUNDLESS, stream->chunks, seeks_mpeg);
    stream_note_gap(stream, &gap);
    if (!is_lost && gap.junk > (gap.next ? 0 : HARMLESS_END_BYTES)) {
      warn_of_junk(stream, &gap);
    }
    if (!gap.next) {
      return;
    }
    if (open_container(decoder, gap.next, gap.end) == OPENED) {
      return;
    }
    if (!is_lost) {
      stream_warn(stream, "goes on after %.3f s with a stream that could not be decoded",
                  stream->time_s);
    }
    stream->position = gap.end + 1;
  }
}

static bool check(Decoder* decoder, Error* error) {
  const Stream* const stream = &decoder->stream;
  if (stream->source->failure) {
    return error_fail(error, "cannot read '%s': %s", stream->path,
                      strerror(stream->source->failure));
  }
  if (stream->error.status) {
    *error = stream->error;
    return false;
  }
  if (!decoder->codec || stream->shape.channels <= MAX_CHANNELS) {
    return true;
  }
  error_fail(error, "'%s' has %u channels", stream->path, stream->shape.channels);
  if (decoder->has_audio) {
    error_append(error, " from %.3f s on", stream->time_s);
  }
  return error_append(error, ", but only %d are read; mix it down", MAX_CHANNELS);
}

bool decoder_open(Decoder* decoder, DecoderSetup setup, ByteSource* source, bool is_counting,
                  Error* error) {
  const char* const path = setup.path;
  *decoder = (Decoder){.setup = setup,
                       .stream = {.path = path,
                                  .source = source,
                                  .is_counting = is_counting,
                                  .unwanted = is_counting ? UINT64_MAX : 0}};
  Error* const cause = &decoder->stream.error;
  const OpenResult opening = open_first(decoder);
  if (opening == OPEN_CUT) {
    error_fail(cause, "'%s' %s", path,
               source->size == 0 ? "is empty" : "is truncated: it ends before its audio begins");
  } else if (opening == OPEN_DAMAGED) {
    error_fail(cause, "'%s' has a damaged header; copy or export it again", path);
  } else if (opening == OPEN_DECLINED) {
    error_fail(cause, "'%s' is in no format that is built in", path);
  }
  return check(decoder, error);
}

static void zero_non_finite(float* samples, size_t count) {
  for (size_t i = 0; i < count; ++i) {
    samples[i] = fabsf(samples[i]) <= FLT_MAX ? samples[i] : 0.0f;
  }
}

bool decoder_read(Decoder* decoder, DecodedBlock* block, Error* error) {
  Stream* const stream = &decoder->stream;
  *block = (DecodedBlock){0};
  while (decoder->codec && block->frames == 0) {
    *block = decoder->codec->decode(stream);
    if (block->frames == 0) {
      open_next(decoder);
    }
    if (!check(decoder, error)) {
      return false;
    }
  }
  if (block->frames == 0) {
    if (!decoder->has_audio && stream->warnings.count > 0) {
      *error = stream->warnings.first;
      return false;
    }
    return decoder->has_audio || stream->kind.container != CONTAINER_MP3 ||
           error_fail(error, "'%s' holds no audio, but only tags or a header", stream->path);
  }
  if (stream->is_later && stream->frames == 0 && decoder->setup.on_later_stream) {
    decoder->setup.on_later_stream(stream);
  }
  decoder->has_audio = true;
  stream->frames += block->frames;
  stream->unwanted -= block->frames < stream->unwanted ? block->frames : stream->unwanted;
  stream->time_s += (double)block->frames / stream->shape.rate;
  const bool is_integer = decoder->codec == &pcm_codec && stream->shape.depth != DEPTH_FLOAT;
  if (block->samples && !is_integer && !decoder->setup.keeps_non_finite) {
    zero_non_finite(block->samples, block->frames * stream->shape.channels);
  }
  return true;
}

void decoder_close(Decoder* decoder) {
  close_codec(decoder);
  buffer_free(&decoder->stream.header.form.locations);
}
