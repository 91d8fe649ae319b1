// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// An audio input, with ffmpeg as its last resort, and its metadata.

#include "media/read/reader.h"

#include "media/read/audio_input.h"
#include "media/read/codecs/fallback/ffmpeg_process.h"

#include <stdlib.h>

struct Reader {
  AudioInput input;
  ChunkList chunks; ///< Of the first stream
  Metadata* metadata;
  Error warning;
  const char* left_out;
  bool has_ended;
};

static size_t read_for_metadata(void* context, uint64_t offset, void* bytes, size_t size) {
  return byte_source_copy_kept(context, (int64_t)offset, bytes, size);
}

static InputBytes bytes_for_metadata(Reader* reader) {
  ByteSource* const source = &reader->input.source;
  const bool is_sized = !byte_source_is_pipe(source) || reader->has_ended;
  chunk_list_continue(&reader->chunks, source, is_sized);
  return (InputBytes){.context = source,
                      .chunks = &reader->chunks,
                      .rate = reader->input.decoder.stream.shape.rate,
                      .channels = reader->input.decoder.stream.shape.channels,
                      .size = is_sized ? (uint64_t)source->size : INPUT_SIZE_UNKNOWN,
                      .read_at = read_for_metadata,
                      .run_ffmpeg = reader->input.decoder.uses_last_resort ? ffmpeg_capture : NULL};
}

static void note_later_tags(Stream* stream) {
  // A pipe drops only a header so large that it has a picture.
  const bool is_kept = byte_source_first_kept(stream->source, stream->start) == stream->start;
  chunk_list_continue(&stream->header.form, stream->source, false);
  const InputBytes bytes = {.chunks = &stream->header.form,
                            .context = stream->source,
                            .start = (uint64_t)stream->start,
                            .size = INPUT_SIZE_UNKNOWN,
                            .read_at = read_for_metadata};
  Metadata* const metadata = is_kept ? metadata_read(&bytes, &(Error){0}) : NULL;
  if (!metadata || !metadata_is_empty(metadata)) {
    stream->left_out = LATER_TAGS;
  }
  metadata_free(metadata);
}

static bool open_metadata(Reader* reader, Error* error) {
  ChunkList* const found = &reader->input.decoder.stream.header.form;
  reader->chunks = *found;
  found->locations = (Buffer){0};
  const InputBytes bytes = bytes_for_metadata(reader);
  reader->metadata = metadata_read(&bytes, error);
  reader->input.decoder.setup.on_later_stream = note_later_tags;
  return reader->metadata != NULL;
}

Reader* reader_open(const char* path, ReaderOptions options, Error* error) {
  const DecoderSetup setup = {.path = path, .last_resort = &ffmpeg_codec, .sorts_channels = true};
  Reader* const reader = calloc(1, sizeof(*reader));
  if (!reader) {
    error_no_memory(error);
    return NULL;
  }
  if (!audio_input_open(&reader->input, setup, options.rate, options.skips_length, error) ||
      (!options.skips_metadata && !open_metadata(reader, error))) {
    reader_close(reader);
    return NULL;
  }
  byte_source_end_head(&reader->input.source);
  audio_input_describe_warnings(&reader->input, &reader->warning);
  return reader;
}

AudioShape reader_shape(const Reader* reader) {
  return reader->input.converter.shape;
}

ReaderSource reader_source(const Reader* reader) {
  return reader->input.kind;
}

const Metadata* reader_metadata(const Reader* reader) {
  return reader->metadata;
}

const char* reader_warning(const Reader* reader) {
  return reader->warning.status ? reader->warning.message : NULL;
}

const char* reader_left_out(const Reader* reader) {
  return reader->left_out;
}

bool reader_has_rounded(const Reader* reader) {
  return reader->input.decoder.stream.has_rounded;
}

static void update_metadata(Reader* reader, bool is_at_end) {
  Stream* const stream = &reader->input.decoder.stream;
  if (stream->left_out) {
    metadata_note_loss(reader->metadata, stream->left_out);
    reader->left_out = stream->left_out;
    stream->left_out = NULL;
  }
  if (is_at_end && !reader->has_ended) {
    reader->has_ended = true;
    if (byte_source_is_pipe(stream->source) && stream->source->size != SOURCE_BOUNDLESS) {
      const InputBytes bytes = bytes_for_metadata(reader);
      metadata_read_late(reader->metadata, &bytes);
    }
  }
}

bool reader_read(Reader* reader, float* const* channels, uint32_t count, size_t frames, size_t* got,
                 Error* error) {
  AudioInput* const input = &reader->input;
  const uint64_t warnings_before = input->decoder.stream.warnings.count;
  const bool is_read = converter_read(&input->converter, channels, frames, got, error);
  for (size_t channel = 0; channel < input->converter.shape.channels; ++channel) {
    memset(channels[channel] + *got, 0, (frames - *got) * sizeof(float));
  }
  if (count > input->converter.shape.channels) {
    memcpy(channels[1], channels[0], frames * sizeof(float));
  }
  if (input->decoder.stream.warnings.count > warnings_before) {
    audio_input_describe_warnings(input, &reader->warning);
  }
  if (reader->metadata) {
    update_metadata(reader, is_read && *got < frames);
  }
  return is_read;
}

bool reader_seek(Reader* reader, uint64_t frame, Error* error) {
  const bool is_there = audio_input_seek(&reader->input, frame, error);
  audio_input_describe_warnings(&reader->input, &reader->warning);
  return is_there;
}

void reader_close(Reader* reader) {
  if (reader) {
    metadata_free(reader->metadata);
    buffer_free(&reader->chunks.locations);
    audio_input_close(&reader->input);
    free(reader);
  }
}
