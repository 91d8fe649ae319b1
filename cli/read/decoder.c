// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "read/decoder.h"

#include "base/counts.h"
#include "read/ogg_end.h"

#include <math.h>
#include <string.h>

typedef struct {
  int coding;
  int sample_bytes; ///< 0 where samples have no fixed size.
  Depth depth;
} Coding;

static Coding coding_of(const SF_INFO* info) {
  static const Coding codings[] = {
      {SF_FORMAT_PCM_S8, 1, DEPTH_16},    {SF_FORMAT_PCM_U8, 1, DEPTH_16},
      {SF_FORMAT_ULAW, 1, DEPTH_16},      {SF_FORMAT_ALAW, 1, DEPTH_16},
      {SF_FORMAT_PCM_16, 2, DEPTH_16},    {SF_FORMAT_PCM_24, 3, DEPTH_24},
      {SF_FORMAT_PCM_32, 4, DEPTH_32},    {SF_FORMAT_FLOAT, 4, DEPTH_FLOAT},
      {SF_FORMAT_DOUBLE, 8, DEPTH_FLOAT}, {SF_FORMAT_ALAC_16, 0, DEPTH_16},
      {SF_FORMAT_ALAC_32, 0, DEPTH_32},
  };
  const int coding = info->format & SF_FORMAT_SUBMASK;
  for (size_t i = 0; i < COUNT_OF(codings); ++i) {
    if (codings[i].coding == coding) {
      return codings[i];
    }
  }
  return (Coding){coding, 0, DEPTH_24};
}

static int container_of(const Decoder* decoder) {
  const int container = decoder->info.format & SF_FORMAT_TYPEMASK;
  return container == SF_FORMAT_WAVEX ? SF_FORMAT_WAV : container;
}

static bool reopen(Decoder* decoder, int64_t origin, int64_t size, SF_INFO info) {
  if (decoder->file) {
    sf_close(decoder->file);
  }
  decoder->info = info;
  decoder->file = source_decode(&decoder->source, origin, size, &decoder->info);
  if (decoder->file && info.format == 0) { // Raw samples keep the tags of the header before them.
    tags_read(&decoder->tags, decoder->file);
  }
  return decoder->file != NULL;
}

static bool check_source(const Decoder* decoder, Error* error) {
  return !decoder->source.failure || error_fail(error, "cannot read '%s': %s", decoder->path,
                                                strerror(decoder->source.failure));
}

static bool refuse(Decoder* decoder, Error* error) {
  if (!check_source(decoder, error)) {
    return false;
  }
  if (decoder->source.consumed == 0) {
    return error_fail(error, "'%s' is empty", decoder->path);
  }
  if (sf_error(NULL) == SF_ERR_UNRECOGNISED_FORMAT) {
    return error_fail(error, "'%s' is not audio in a known format; convert it to WAV or FLAC",
                      decoder->path);
  }
  return error_fail(error, "'%s' is truncated or damaged; libsndfile says: %s", decoder->path,
                    sf_strerror(NULL));
}

static bool report_missing_end(const Decoder* decoder, uint64_t frames, Error* error) {
  const double rate = decoder->info.samplerate;
  if (decoder->shape.frames == FRAMES_UNKNOWN || decoder->shape.frames <= frames) {
    return error_fail(error,
                      "'%s' is truncated: it breaks off after %.3f s; copy or export it again",
                      decoder->path, (double)frames / rate);
  }
  return error_fail(error, "'%s' is truncated: it holds %.3f s of %.3f s; copy or export it again",
                    decoder->path, (double)frames / rate, (double)decoder->shape.frames / rate);
}

/// Whether the header is of a program that could not go back to fill in the length. They write
/// nothing, or close to the most that a signed or an unsigned number holds.
static bool has_stand_in_length(Decoder* decoder) {
  const int container = container_of(decoder);
  const int64_t frame_bytes =
      (int64_t)coding_of(&decoder->info).sample_bytes * decoder->info.channels;
  if ((container != SF_FORMAT_WAV && container != SF_FORMAT_AIFF) || frame_bytes == 0) {
    return false;
  }
  const int64_t bytes = decoder->info.frames * frame_bytes;
  if (bytes == 0) {
    const uint64_t riff_bytes = source_number_at(&decoder->source, 4, 4);
    return container == SF_FORMAT_WAV &&
           (riff_bytes < (uint64_t)decoder->source.position || riff_bytes >= INT32_MAX);
  }
  const int64_t slack = 0x10000;
  const int64_t mark = container == SF_FORMAT_WAV ? 0x80000000 : 0x7f000000;
  return (bytes > mark - slack && bytes <= mark) || bytes > UINT32_MAX - slack;
}

/// Takes all that follows the header for samples.
static bool reopen_as_raw(Decoder* decoder) {
  const bool is_swapped = sf_command(decoder->file, SFC_RAW_DATA_NEEDS_ENDSWAP, NULL, 0);
  const SF_INFO raw = {.samplerate = decoder->info.samplerate,
                       .channels = decoder->info.channels,
                       .format = SF_FORMAT_RAW | coding_of(&decoder->info).coding |
                                 (is_swapped ? SF_ENDIAN_BIG : SF_ENDIAN_LITTLE)};
  const int64_t origin = decoder->source.position;
  return reopen(decoder, origin, decoder->source.size - origin, raw);
}

/// A length that libsndfile took from SOURCE_BOUNDLESS, or did not find, is unknown.
static uint64_t stated_frames(const Decoder* decoder) {
  const bool is_stated =
      decoder->info.frames >= 0 && decoder->info.frames < SOURCE_BOUNDLESS / 4096;
  return is_stated ? (uint64_t)decoder->info.frames : FRAMES_UNKNOWN;
}

/// Opens the source as if it had no end, to learn what length its header promises.
static bool read_promise(Decoder* decoder) {
  bool is_open = reopen(decoder, 0, SOURCE_BOUNDLESS, (SF_INFO){0});
  if (is_open && container_of(decoder) == SF_FORMAT_W64) {
    // Here libsndfile goes by the size of the file alone, so it is told the size in the header.
    const uint64_t size = source_number_at(&decoder->source, 16, 8);
    if (size >= (uint64_t)decoder->source.position && size < SOURCE_BOUNDLESS) {
      is_open = reopen(decoder, 0, (int64_t)size, (SF_INFO){0});
    }
  } else if (is_open && has_stand_in_length(decoder)) {
    is_open = reopen_as_raw(decoder);
  }

  // The length of an MP3 file may be a guess from its bit rate.
  const bool is_promise = is_open && container_of(decoder) != SF_FORMAT_MPEG;
  decoder->shape.frames = is_promise ? stated_frames(decoder) : FRAMES_UNKNOWN;
  return is_open;
}

static bool count_frames(Decoder* decoder, Error* error) {
  enum { FRAMES = 1024 };
  float samples[8 * FRAMES];
  for (size_t got = FRAMES; got == FRAMES;) {
    if (!decoder_read(decoder, samples, FRAMES, &got, error)) {
      return false;
    }
  }
  decoder->shape.frames = decoder->frames_read;
  decoder->frames_read = 0;
  return reopen(decoder, 0, decoder->source.size, (SF_INFO){0}) || refuse(decoder, error);
}

static bool check_channels(const Decoder* decoder, Error* error) {
  return decoder->info.channels <= decoder->max_channels ||
         error_fail(error, "'%s' has %d channels, but only mono and stereo are read; mix it down",
                    decoder->path, decoder->info.channels);
}

/// Holds a file to its promise, or finds its length if it made none.
static bool measure_file(Decoder* decoder, Error* error) {
  const uint64_t promised = decoder->shape.frames;
  if (!reopen(decoder, 0, decoder->source.size, (SF_INFO){0})) {
    return refuse(decoder, error);
  }
  const uint64_t held = stated_frames(decoder);
  if (promised != FRAMES_UNKNOWN && held < promised) {
    return report_missing_end(decoder, held, error);
  }
  if (!check_channels(decoder, error)) {
    return false;
  }
  if (held == FRAMES_UNKNOWN || container_of(decoder) == SF_FORMAT_MPEG) {
    return count_frames(decoder, error);
  }
  decoder->shape.frames = held;
  return true;
}

bool decoder_open(Decoder* decoder, const char* path, int max_channels, Error* error) {
  *decoder = (Decoder){.path = path, .max_channels = max_channels};
  if (!source_open(&decoder->source, path, error)) {
    return false;
  }
  const bool is_open = read_promise(decoder);
  const bool is_settled = decoder->source.head || container_of(decoder) == SF_FORMAT_RAW;
  const bool is_usable = !is_settled ? measure_file(decoder, error)
                         : is_open   ? check_channels(decoder, error)
                                     : refuse(decoder, error);
  decoder->shape.rate = (uint32_t)decoder->info.samplerate;
  decoder->shape.channels = (uint32_t)decoder->info.channels;
  decoder->shape.depth = coding_of(&decoder->info).depth;
  return is_usable;
}

/// libsndfile's decoders of ADPCM and its kin make up the blocks that do not come.
static bool has_made_up_frames(const Decoder* decoder) {
  const int container = container_of(decoder);
  return decoder->source.is_starved && coding_of(&decoder->info).sample_bytes == 0 &&
         (container == SF_FORMAT_WAV || container == SF_FORMAT_W64 || container == SF_FORMAT_AIFF);
}

static bool has_ended_early(Decoder* decoder) {
  if (container_of(decoder) == SF_FORMAT_OGG) {
    uint8_t tail[SOURCE_TAIL_BYTES];
    if (!ogg_end_is_in(tail, source_copy_tail(&decoder->source, tail))) {
      return true;
    }
  }
  return decoder->shape.frames != FRAMES_UNKNOWN && decoder->frames_read < decoder->shape.frames;
}

bool decoder_read(Decoder* decoder, float* samples, size_t frames, size_t* got, Error* error) {
  *got = (size_t)sf_readf_float(decoder->file, samples, (sf_count_t)frames);
  decoder->frames_read += *got;
  for (size_t i = 0; i < *got * (size_t)decoder->info.channels; ++i) {
    samples[i] = isfinite(samples[i]) ? samples[i] : 0.0f;
  }

  if (!check_source(decoder, error)) {
    return false;
  }
  if (sf_error(decoder->file) != SF_ERR_NO_ERROR) {
    return error_fail(error, "'%s' is truncated or damaged after %.3f s; libsndfile says: %s",
                      decoder->path, (double)decoder->frames_read / decoder->info.samplerate,
                      sf_strerror(decoder->file));
  }
  if (has_made_up_frames(decoder) || (*got < frames && has_ended_early(decoder))) {
    return report_missing_end(decoder, decoder->frames_read, error);
  }
  return true;
}

void decoder_close(Decoder* decoder) {
  if (decoder->file) {
    sf_close(decoder->file);
  }
  source_close(&decoder->source);
}
