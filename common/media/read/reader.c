// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Joins the layers of this folder. From the input up:
//
//   byte_source   the bytes of a file or a pipe
//   decoder       finds each stream in them, and a codec for it (pcm, flac, mpeg, ogg, fallback)
//   converter     brings the streams to one rate and one number of channels
//   reader        deinterleaves, and adds the length, the metadata and the doubts

#include "media/read/reader.h"

#include "base/counts.h"
#include "media/read/converter.h"
#include "media/read/fallback/ffmpeg_process.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

struct Reader {
  ByteSource source;
  Decoder decoder;
  Converter converter;
  Speakers speakers;
  ReaderSource kind;
  Metadata* metadata;
  Doubts foreseen; ///< From counting the frames.
  Error doubt;
  bool has_ended;
};

static size_t read_for_metadata(void* context, uint64_t offset, void* bytes, size_t size) {
  return byte_source_copy_kept(context, (int64_t)offset, bytes, size);
}

static void* run_for_metadata(void* context, const char* const* arguments, size_t limit,
                              size_t* size) {
  return ffmpeg_capture(context, arguments, limit, size);
}

static InputBytes bytes_for_metadata(Reader* reader) {
  const int64_t size = reader->source.size;
  const bool is_sized = !byte_source_is_pipe(&reader->source) || reader->has_ended;
  return (InputBytes){.context = &reader->source,
                      .size = is_sized ? (uint64_t)size : INPUT_SIZE_UNKNOWN,
                      .read_at = read_for_metadata,
                      .run_ffmpeg = reader->decoder.uses_ffmpeg ? run_for_metadata : NULL};
}

/// Goes through a file for its true length, and for a shape that loses nothing of any stream.
static bool survey(Reader* reader, AudioShape* shape, Duration* duration, Error* error) {
  Decoder counter;
  const Stream* const stream = &counter.stream;
  bool is_good = decoder_open(&counter, reader->decoder.stream.path, &reader->source,
                              reader->decoder.max_channels, true, error);
  Block block = {0};
  while (is_good && (is_good = decoder_read(&counter, &block, error)) && block.frames > 0) {
    duration_add(duration, stream->shape.rate, block.frames);
    shape->rate = stream->shape.rate > shape->rate ? stream->shape.rate : shape->rate;
    shape->depth = stream->shape.depth > shape->depth ? stream->shape.depth : shape->depth;
    reader->kind.codec =
        stream->kind.codec == reader->kind.codec ? stream->kind.codec : SOURCE_OTHER;
    if (shape->channels == 1 && stream->shape.channels == 2) {
      shape->channels = 2;
      reader->speakers = stream->speakers;
    }
  }
  reader->kind.has_other_streams |= stream->kind.has_other_streams;
  if (stream->time_s > 0.0) {
    reader->kind.bit_rate = (uint32_t)fmin(8.0 * (double)stream->coded_bytes / stream->time_s, 1e9);
  }
  reader->foreseen = stream->doubts;
  decoder_close(&counter);
  return is_good;
}

static bool choose_shape(Reader* reader, ReaderOptions options, Error* error) {
  AudioShape shape = reader->decoder.stream.shape;
  Duration duration = {.rate = shape.rate};
  reader->speakers = reader->decoder.stream.speakers;
  reader->kind = reader->decoder.stream.kind;
  // Only with ffmpeg does counting cost as much as decoding.
  const bool is_surveyed = !byte_source_is_pipe(&reader->source) &&
                           !(options.skips_length && reader->decoder.uses_ffmpeg);
  if (!is_surveyed) {
    duration.frames = shape.frames;
  } else if (!survey(reader, &shape, &duration, error)) {
    return false;
  }
  shape.rate = options.rate ? options.rate : shape.rate;
  if (is_surveyed || shape.frames != FRAMES_UNKNOWN) {
    shape.frames = duration_in_frames(&duration, shape.rate);
  }
  reader->converter.decoder = &reader->decoder;
  reader->converter.shape = shape;
  return converter_start(&reader->converter, error);
}

static void word_doubt(Reader* reader) {
  const Doubts* const met = &reader->decoder.stream.doubts;
  const Doubts* const doubts = met->count >= reader->foreseen.count ? met : &reader->foreseen;
  if (doubts->count > 0) {
    reader->doubt = doubts->first;
  }
  if (doubts->count > 1) {
    error_append(&reader->doubt, " (and %" PRIu64 " more fault%s)", doubts->count - 1,
                 doubts->count > 2 ? "s" : "");
  }
}

static bool open_parts(Reader* reader, const char* path, ReaderOptions options, Error* error) {
  const uint32_t max_channels = options.is_multichannel ? MAX_INPUT_CHANNELS : 2;
  if (!byte_source_open(&reader->source, path, error) ||
      !decoder_open(&reader->decoder, path, &reader->source, max_channels, false, error) ||
      !choose_shape(reader, options, error)) {
    return false;
  }
  const InputBytes bytes = bytes_for_metadata(reader);
  reader->metadata = options.skips_metadata ? NULL : metadata_read(&bytes, error);
  reader->decoder.seeks_later_tags = !options.skips_metadata;
  byte_source_end_head(&reader->source);
  word_doubt(reader);
  return reader->metadata || options.skips_metadata;
}

Reader* reader_open_with(const char* path, ReaderOptions options, Error* error) {
  Reader* const reader = calloc(1, sizeof(*reader));
  if (!reader) {
    error_no_memory(error);
  } else if (!open_parts(reader, path, options, error)) {
    reader_close(reader);
    return NULL;
  }
  return reader;
}

Reader* reader_open(const char* path, uint32_t rate, Error* error) {
  return reader_open_with(path, (ReaderOptions){.rate = rate}, error);
}

AudioShape reader_shape(const Reader* reader) {
  return reader->converter.shape;
}

ReaderSource reader_source(const Reader* reader) {
  return reader->kind;
}

Speaker reader_speaker(const Reader* reader, uint32_t channel) {
  return reader->speakers.of[channel];
}

const Metadata* reader_metadata(const Reader* reader) {
  return reader->metadata;
}

const char* reader_doubt(const Reader* reader) {
  return reader->doubt.status ? reader->doubt.message : NULL;
}

bool reader_has_rounded(const Reader* reader) {
  return reader->decoder.stream.has_rounded;
}

static void deinterleave(Block block, size_t count, float* const* channels, size_t offset) {
  if (count == 2) { // On its own, so that it is vectorised.
    float* const left = channels[0] + offset;
    float* const right = channels[1] + offset;
    for (size_t i = 0; i < block.frames; ++i) {
      left[i] = block.samples[2 * i];
      right[i] = block.samples[2 * i + 1];
    }
    return;
  }
  for (size_t channel = 0; channel < count; ++channel) {
    for (size_t i = 0; i < block.frames; ++i) {
      channels[channel][offset + i] = block.samples[i * count + channel];
    }
  }
}

static void update_metadata(Reader* reader, bool is_at_end) {
  Stream* const stream = &reader->decoder.stream;
  if (stream->left_out) {
    metadata_leave_out(reader->metadata, stream->left_out);
    stream->left_out = NULL;
  }
  if (is_at_end && !reader->has_ended) {
    reader->has_ended = true;
    if (byte_source_is_pipe(&reader->source) && reader->source.size != SOURCE_BOUNDLESS) {
      const InputBytes bytes = bytes_for_metadata(reader);
      metadata_read_late(reader->metadata, &bytes);
    }
  }
}

static bool read_into(Reader* reader, float* const* channels, size_t count, size_t frames,
                      size_t* got, Error* error) {
  const uint64_t doubts_before = reader->decoder.stream.doubts.count;
  bool is_good = true;
  Block block = {0};
  for (*got = 0; *got < frames; *got += block.frames) {
    is_good = converter_read(&reader->converter, frames - *got, &block, error);
    if (!is_good || block.frames == 0) {
      break;
    }
    deinterleave(block, count, channels, *got);
  }
  for (size_t channel = 0; channel < count; ++channel) {
    memset(channels[channel] + *got, 0, (frames - *got) * sizeof(float));
  }
  if (reader->decoder.stream.doubts.count > doubts_before) {
    word_doubt(reader);
  }
  if (reader->metadata) {
    update_metadata(reader, is_good && *got < frames);
  }
  return is_good;
}

bool reader_read(Reader* reader, float* const* channels, uint32_t count, size_t frames, size_t* got,
                 Error* error) {
  const uint32_t own_count = reader->converter.shape.channels;
  const bool is_read = read_into(reader, channels, own_count, frames, got, error);
  if (count > own_count) {
    memcpy(channels[1], channels[0], frames * sizeof(float));
  }
  return is_read;
}

static bool restart(Reader* reader, Error* error) {
  const Decoder old = reader->decoder;
  if (byte_source_is_pipe(&reader->source)) {
    return error_fail(error, "cannot go back in '%s', as it is a pipe", old.stream.path);
  }
  converter_close(&reader->converter);
  decoder_close(&reader->decoder);
  reader->converter = (Converter){.decoder = &reader->decoder, .shape = reader->converter.shape};
  return decoder_open(&reader->decoder, old.stream.path, &reader->source, old.max_channels, false,
                      error) &&
         converter_start(&reader->converter, error);
}

bool reader_seek(Reader* reader, uint64_t frame, Error* error) {
  Converter* const converter = &reader->converter;
  bool is_good = frame >= converter->frames_given || restart(reader, error);
  for (Block block = {NULL, 1}; is_good && block.frames > 0 && converter->frames_given < frame;) {
    is_good = converter_read(converter, at_most(frame - converter->frames_given, SIZE_MAX), &block,
                             error);
  }
  word_doubt(reader);
  return is_good;
}

void reader_close(Reader* reader) {
  if (reader) {
    metadata_free(reader->metadata);
    converter_close(&reader->converter);
    decoder_close(&reader->decoder);
    byte_source_close(&reader->source);
    free(reader);
  }
}
