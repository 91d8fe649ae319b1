// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "read/reader.h"

#include "base/counts.h"
#include "read/decoder.h"

#include <soxr.h>
#include <stdlib.h>
#include <string.h>

// The resampler's buffers grow with the ratio of the rates, so the source's rate has limits.
enum { CHUNK_FRAMES = 1024, MIN_RATE = 1000, MAX_RATE = 3072000 };

struct Reader {
  Decoder decoder;
  AudioShape shape;
  soxr_t resampler; ///< NULL if the rates are equal.
  bool is_drained;  ///< Whether the decoder has reached its end.
  bool has_failed;
  Error* error; ///< For the resampler's callback.
  uint64_t frames_given;
  float chunk[MAX_INPUT_CHANNELS * CHUNK_FRAMES];
  float resampled[MAX_INPUT_CHANNELS * CHUNK_FRAMES];
};

static uint64_t resampled_frames(const Reader* reader, uint64_t frames) {
  const uint64_t from = reader->decoder.shape.rate;
  const uint64_t to = reader->shape.rate;
  return frames / from * to + (frames % from * to + from / 2) / from;
}

/// Fills `frames` of the chunk, with silence after the end or a failure.
static void decode_chunk(Reader* reader, size_t frames) {
  size_t got = 0;
  if (!reader->is_drained) {
    reader->has_failed =
        !decoder_read(&reader->decoder, reader->chunk, frames, &got, reader->error);
    reader->is_drained = reader->has_failed || got < frames;
  }
  const size_t channels = reader->shape.channels;
  memset(reader->chunk + got * channels, 0, (frames - got) * channels * sizeof(float));
}

static size_t feed_resampler(void* context, soxr_in_t* samples, size_t frames) {
  Reader* const reader = context;
  decode_chunk(reader, frames);
  *samples = reader->chunk;
  return frames;
}

// libsoxr takes out the delay of its filter, so the result lines up with the source.
static bool start_resampler(Reader* reader, Error* error) {
  const uint32_t from = reader->decoder.shape.rate;
  if (from < MIN_RATE || from > MAX_RATE) {
    return error_fail(error, "'%s' has a rate of %u Hz, but only %d to %d Hz can be resampled",
                      reader->decoder.path, from, MIN_RATE, MAX_RATE);
  }
  const soxr_io_spec_t io = soxr_io_spec(SOXR_FLOAT32_I, SOXR_FLOAT32_I);
  const soxr_quality_spec_t quality = soxr_quality_spec(SOXR_VHQ, SOXR_LINEAR_PHASE);
  soxr_error_t failure = NULL;
  reader->resampler =
      soxr_create(from, reader->shape.rate, reader->shape.channels, &failure, &io, &quality, NULL);
  if (failure) {
    return error_fail(error, "cannot resample '%s': %s", reader->decoder.path, failure);
  }
  soxr_set_input_fn(reader->resampler, feed_resampler, reader, CHUNK_FRAMES);
  if (reader->shape.frames != FRAMES_UNKNOWN) {
    reader->shape.frames = resampled_frames(reader, reader->shape.frames);
  }
  return true;
}

Reader* reader_open_with(const char* path, ReaderOptions options, Error* error) {
  const uint32_t rate = options.rate;
  Reader* const reader = calloc(1, sizeof(*reader));
  if (!reader) {
    error_no_memory(error);
    return NULL;
  }
  bool is_ready =
      decoder_open(&reader->decoder, path, options.is_multichannel ? MAX_INPUT_CHANNELS : 2, error);
  reader->shape = reader->decoder.shape;
  if (is_ready && rate != 0 && rate != reader->shape.rate) {
    reader->shape.rate = rate;
    is_ready = start_resampler(reader, error);
  }
  if (!is_ready) {
    reader_close(reader);
    return NULL;
  }
  return reader;
}

Reader* reader_open(const char* path, uint32_t rate, Error* error) {
  return reader_open_with(path, (ReaderOptions){.rate = rate}, error);
}

Speaker reader_speaker(const Reader* reader, uint32_t channel) {
  const uint32_t channels = reader->shape.channels;
  const bool is_ogg = (reader->decoder.info.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_OGG;
  return (is_ogg ? speakers_of_vorbis(channels) : speakers_from_mask(0, channels)).of[channel];
}

const char* reader_doubt(const Reader* reader) {
  (void)reader; // The decoder fails on all that it doubts.
  return NULL;
}

bool reader_has_rounded(const Reader* reader) {
  return reader->shape.depth == DEPTH_32;
}

AudioShape reader_shape(const Reader* reader) {
  return reader->shape;
}

const Tags* reader_tags(const Reader* reader) {
  return &reader->decoder.tags;
}

/// The next `frames` of the output, interleaved.
static const float* next_chunk(Reader* reader, size_t frames) {
  if (!reader->resampler) {
    decode_chunk(reader, frames);
    return reader->chunk;
  }
  if (soxr_output(reader->resampler, reader->resampled, frames) < frames) {
    error_fail(reader->error, "cannot resample '%s': %s", reader->decoder.path,
               soxr_strerror(soxr_error(reader->resampler)));
    reader->has_failed = true;
  }
  return reader->resampled;
}

bool reader_read_channels(Reader* reader, float* const* outputs, size_t frames, size_t* got,
                          Error* error) {
  const size_t channels = reader->shape.channels;
  reader->error = error;
  for (size_t done = 0; done < frames; done += CHUNK_FRAMES) {
    const size_t count = at_most(frames - done, CHUNK_FRAMES);
    const float* const samples = next_chunk(reader, count);
    for (size_t c = 0; c < channels; ++c) {
      for (size_t i = 0; i < count; ++i) {
        outputs[c][done + i] = samples[i * channels + c];
      }
    }
  }

  // The decoder is never behind the output, so its count is final by the time that it matters.
  const uint64_t rest =
      resampled_frames(reader, reader->decoder.frames_read) - reader->frames_given;
  *got = at_most(rest, frames);
  reader->frames_given += *got;
  for (size_t c = 0; c < channels; ++c) {
    memset(outputs[c] + *got, 0, (frames - *got) * sizeof(float));
  }
  return !reader->has_failed;
}

bool reader_read(Reader* reader, float* left, float* right, size_t frames, size_t* got,
                 Error* error) {
  const bool is_read = reader_read_channels(reader, (float*[]){left, right}, frames, got, error);
  if (reader->shape.channels == 1) {
    memcpy(right, left, frames * sizeof(float));
  }
  return is_read;
}

void reader_close(Reader* reader) {
  if (reader) {
    soxr_delete(reader->resampler);
    decoder_close(&reader->decoder);
    free(reader);
  }
}
