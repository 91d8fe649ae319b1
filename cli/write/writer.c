// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "write/writer.h"

#include "base/counts.h"
#include "write/encoder.h"
#include "write/pcm.h"
#include "write/sink.h"
#include "write/wav_header.h"

#include <stdlib.h>

// All the stages of a chunk stay in the first-level cache.
enum { CHUNK_FRAMES = 1024, VORBIS_MAX_RATE = 200000 };

struct Writer {
  Format format;
  AudioShape shape;
  Tags tags;
  uint64_t first_frame;
  bool clips;
  Listener listener;
  Sink* sink;
  SNDFILE* encoder; ///< NULL for WAV and raw, whose samples go to the sink as they are.
  Tally tally;
  uint32_t words[2][CHUNK_FRAMES];
  uint32_t interleaved[2 * CHUNK_FRAMES];
};

static bool check_length(Format format, AudioShape shape, uint64_t frames, Error* error) {
  const uint64_t aiff_max_bytes = UINT32_MAX - 4096U - sizeof(Tags);
  return format != FORMAT_AIFF ||
         frames <= aiff_max_bytes / (shape.channels * pcm_sample_bytes(shape.depth)) ||
         error_usage(error, "aiff holds at most 4 GiB; use wav, flac, caf or w64");
}

static bool check_shape(Format format, AudioShape shape, Error* error) {
  if (format_nearest_depth(format, shape.depth) != shape.depth) {
    return error_usage(error, "%s holds 16 or 24 bits; use -b 24, or wav", format_name(format));
  }
  if (format == FORMAT_OGG && shape.rate > VORBIS_MAX_RATE) {
    return error_usage(error, "ogg holds rates up to %d Hz, not %u; use -r 48000, or flac",
                       VORBIS_MAX_RATE, shape.rate);
  }
  return shape.frames == FRAMES_UNKNOWN || check_length(format, shape, shape.frames, error);
}

static void write_wav_header(Writer* writer, uint64_t frames) {
  const WavHeader header = wav_header(writer->shape, &writer->tags, frames);
  sink_seek(writer->sink, 0);
  sink_write(writer->sink, header.bytes, header.size);
}

/// For the formats whose header libsndfile completes last.
static bool allow_rewriting(Writer* writer, Error* error) {
  if (sink_can_rewrite(writer->sink)) {
    return true;
  }
  if (writer->shape.frames == FRAMES_UNKNOWN) {
    return error_usage(error, "%s on a pipe needs a length; set -t, or use wav, flac, ogg or raw",
                       format_name(writer->format));
  }
  return sink_hold_back(writer->sink, error);
}

static bool begin(Writer* writer, Error* error) {
  if (writer->format == FORMAT_WAV) {
    write_wav_header(writer, writer->shape.frames);
  } else if (writer->format != FORMAT_RAW) {
    const bool streams = writer->format == FORMAT_FLAC || writer->format == FORMAT_OGG;
    if (streams || allow_rewriting(writer, error)) {
      writer->encoder =
          encoder_open(writer->sink, writer->format, writer->shape, &writer->tags, error);
    }
    return writer->encoder != NULL;
  }
  return true;
}

Writer* writer_open(const char* path, Format format, AudioShape shape, const Tags* tags,
                    uint64_t first_frame, Error* error) {
  if (!check_shape(format, shape, error)) {
    return NULL;
  }
  Writer* const writer = calloc(1, sizeof(*writer));
  if (!writer) {
    error_no_memory(error);
    return NULL;
  }
  writer->format = format;
  writer->shape = shape;
  writer->tags = tags ? *tags : (Tags){0};
  writer->first_frame = first_frame;
  writer->clips = shape.depth != DEPTH_FLOAT;
  if (format == FORMAT_OGG) {
    // Vorbis has no depth, but players clip it.
    writer->shape.depth = DEPTH_FLOAT;
    writer->clips = true;
  }
  writer->sink = sink_open(path, error);
  if (!writer->sink || !begin(writer, error)) {
    writer_close(writer);
    return NULL;
  }
  return writer;
}

Writer* writer_create(const char* path, const WriterSetup* setup, Error* error) {
  Writer* const writer =
      writer_open(path, setup->format, setup->shape, NULL, setup->first_frame, error);
  if (writer) {
    writer->listener = setup->listener;
  }
  return writer;
}

static const uint32_t* convert(Writer* writer, uint32_t channel, const float* samples,
                               uint32_t frames) {
  uint32_t* const words = writer->words[channel];
  pcm_admit(samples, words, frames, writer->clips, &writer->tally);
  pcm_quantise(words, frames, writer->shape.depth, channel,
               writer->first_frame + writer->tally.frames);
  return words;
}

static bool emit(Writer* writer, const uint32_t* left, const uint32_t* right, uint32_t frames,
                 Error* error) {
  const Depth depth = writer->shape.depth;
  if (writer->encoder) {
    pcm_pack(left, right, frames, DEPTH_32, writer->interleaved);
    return encoder_write(writer->encoder, depth, writer->interleaved, frames, error);
  }
  const size_t size = pcm_pack(left, right, frames, depth, writer->interleaved);
  sink_write(writer->sink, writer->interleaved, size);
  return true;
}

bool writer_write(Writer* writer, const float* left, const float* right, size_t frames,
                  Error* error) {
  const bool is_stereo = writer->shape.channels == 2;
  for (size_t done = 0; done < frames; done += CHUNK_FRAMES) {
    const uint32_t count = (uint32_t)at_most(frames - done, CHUNK_FRAMES);
    if (!emit(writer, convert(writer, 0, left + done, count),
              is_stereo ? convert(writer, 1, right + done, count) : NULL, count, error)) {
      return false;
    }
    writer->tally.frames += count;
  }
  if (writer->listener.hear) {
    writer->listener.hear(writer->listener.context, left, is_stereo ? right : left, frames);
  }
  return sink_check(writer->sink, error) &&
         check_length(writer->format, writer->shape, writer->tally.frames, error);
}

bool writer_is_unheard(const Writer* writer) {
  return sink_is_unheard(writer->sink);
}

bool writer_drain(Writer* writer, Error* error) {
  return sink_check(writer->sink, error);
}

void writer_print_remarks(const Writer* writer) {
  (void)writer;
}

bool writer_finish(Writer* writer, Error* error) {
  encoder_close(writer->encoder);
  writer->encoder = NULL;
  if (writer->format == FORMAT_WAV) {
    if (sink_size(writer->sink) % 2 != 0) {
      sink_write(writer->sink, "", 1); // RIFF pads a chunk to an even size.
    }
    write_wav_header(writer, writer->tally.frames);
  }
  return sink_commit(writer->sink, error);
}

Tally writer_tally(const Writer* writer) {
  return writer->tally;
}

void writer_close(Writer* writer) {
  if (writer) {
    encoder_close(writer->encoder);
    sink_close(writer->sink);
    free(writer);
  }
}
