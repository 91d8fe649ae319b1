// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Opens, checks and reads a response, as the command reads its input.

#include "convolver/response_file.h"

#include "convolver/response_resampler.h"
#include "media/read/audio_input.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

enum { LONGEST_SECONDS = 60, LOWEST_RATE = 1000, HIGHEST_RATE = 1536000, BLOCK_FRAMES = 4096 };

// Within these bounds of its peak, no sum of the convolution leaves the range of floats.
static const float min_peak = 1e-12f;
static const float max_peak = 1e12f;

typedef struct {
  AudioInput input;
  bool is_b_format;
  uint32_t channels; ///< Once B-format is decoded
  float block[MAX_CHANNELS][BLOCK_FRAMES];
  ResponseResampler resampler;
  double energy; ///< At the file's own rate, so that it is as loud in a project of any other
  float peak;
  Error error;
} Loading;

/// The reader's messages begin with the path, which the host's have already.
static void without_path(char text[FILE_CAUSE_BYTES], const char* message, const char* path) {
  const size_t size = strlen(path);
  const bool is_named =
      message[0] == '\'' && strncmp(message + 1, path, size) == 0 && message[size + 1] == '\'';
  snprintf(text, FILE_CAUSE_BYTES, "%s%.*s", is_named ? "it" : "", FILE_CAUSE_BYTES - 3,
           is_named ? message + size + 2 : message);
}

static bool open_input(Loading* loading, const char* path) {
  const DecoderSetup setup = {.path = path, .keeps_non_finite = true};
  Error* const error = &loading->error;
  if (!audio_input_open(&loading->input, setup, 0, false, error)) {
    char cause[FILE_CAUSE_BYTES];
    without_path(cause, error->message, path);
    return error_fail(error, "it cannot be read as audio: %s", cause);
  }
  const AudioShape shape = loading->input.converter.shape;
  const char* const extension = strrchr(path, '.');
  loading->is_b_format = shape.channels >= 3 && (loading->input.kind.is_ambisonic ||
                                                 (extension && strcasecmp(extension, ".amb") == 0));
  loading->channels = loading->is_b_format ? 2 : shape.channels;
  if (loading->channels > 2 && loading->channels != MAX_RESPONSE_CHANNELS) {
    return error_fail(error, "it has %u channels, and a response has 1, 2 or 4", shape.channels);
  }
  if (shape.rate < LOWEST_RATE || shape.rate > HIGHEST_RATE) {
    return error_fail(error, "its rate of %u Hz is outside %d to %d", shape.rate, LOWEST_RATE,
                      HIGHEST_RATE);
  }
  if (shape.frames > (uint64_t)LONGEST_SECONDS * shape.rate) {
    return error_fail(error, "it is too long: %.6g s, and a response lasts %d s at most",
                      (double)shape.frames / shape.rate, LONGEST_SECONDS);
  }
  return shape.frames > 0 || error_fail(error, "it is empty");
}

/// From Furse-Malham W, X and Y, whose W is 3 dB down, to two cardioids 60 degrees off the front.
static void decode_b_format(float* const* channels, size_t frames) {
  for (size_t i = 0; i < frames; ++i) {
    const float mid = (float)M_SQRT1_2 * channels[0][i] + 0.25f * channels[1][i];
    const float side = 0.25f * sqrtf(3.0f) * channels[2][i];
    channels[0][i] = mid + side;
    channels[1][i] = mid - side;
  }
}

/// Returns the energy of a frame of the block, and raises the peak and the greatest square.
static double measure_frame(Loading* loading, size_t frame, float* max_square) {
  double energy = 0.0;
  for (uint32_t channel = 0; channel < loading->channels; ++channel) {
    const float size = fabsf(loading->block[channel][frame]);
    energy += (double)size * (double)size;
    loading->peak = size > loading->peak ? size : loading->peak;
    *max_square = size * size > *max_square ? size * size : *max_square;
  }
  return energy;
}

/// Adds the block, which begins at frame `first`, to the energy, the peak and the summary's mean
/// and greatest squares.
static bool measure_block(Loading* loading, size_t first, size_t frames, FileSummary* summary) {
  const uint64_t length = loading->input.converter.shape.frames;
  for (size_t point = 0; point < SUMMARY_POINTS; ++point) {
    const size_t start = (size_t)(length * point / SUMMARY_POINTS);
    const size_t next = (size_t)(length * (point + 1) / SUMMARY_POINTS);
    const size_t end = next > start ? next : start + 1;
    double sum = 0.0;
    for (size_t i = start > first ? start : first; i < end && i < first + frames; ++i) {
      sum += measure_frame(loading, i - first, &summary->curves[1][point]);
      if (!isfinite(sum)) {
        return error_fail(&loading->error, "it has a sample that is not finite, in frame %zu", i);
      }
    }
    summary->curves[0][point] += (float)(sum / (double)((end - start) * loading->channels));
    loading->energy += next > start ? sum : 0.0; // In a short file, points share a frame.
  }
  return true;
}

static bool read_taps(Loading* loading, const AssetRequest* request) {
  Converter* const converter = &loading->input.converter;
  const AudioShape shape = converter->shape;
  Error* const error = &loading->error;
  FileSummary* const summary = request->summary;
  summary->channels = loading->channels;
  summary->seconds = (float)shape.frames / (float)shape.rate;
  memset(summary->curves, 0, sizeof(summary->curves));
  float* channels[MAX_CHANNELS];
  for (size_t channel = 0; channel < MAX_CHANNELS; ++channel) {
    channels[channel] = loading->block[channel];
  }
  bool is_good =
      response_resampler_open(&loading->resampler, loading->channels, (size_t)shape.frames,
                              shape.rate, frames_in(1.0, request->rate), request->cpu_path, error);
  for (size_t first = 0, got = BLOCK_FRAMES; is_good && got == BLOCK_FRAMES; first += got) {
    is_good = converter_read(converter, channels, BLOCK_FRAMES, &got, error);
    if (loading->is_b_format) {
      decode_b_format(channels, got);
    }
    is_good =
        is_good && measure_block(loading, first, got, summary) &&
        response_resampler_add(&loading->resampler, (const float* const*)channels, got, error);
  }
  return is_good;
}

static bool check_peak(float peak, Error* error) {
  if (peak < min_peak) {
    return error_fail(error, "it is silent");
  }
  return peak <= max_peak ||
         error_fail(error, "its peak is %.0f dB over full scale", 20.0 * log10((double)peak));
}

static Response* load(Loading* loading, const AssetRequest* request) {
  if (!open_input(loading, request->path) || !read_taps(loading, request) ||
      !check_peak(loading->peak, &loading->error)) {
    return NULL;
  }
  Response* const response = response_resampler_finish(&loading->resampler, &loading->error);
  if (!response) {
    return NULL;
  }
  response->normal_gain = (float)sqrt(min_u32(loading->channels, 2) / loading->energy);
  Error warning = {0};
  audio_input_describe_warnings(&loading->input, &warning);
  if (warning.status) {
    char text[FILE_CAUSE_BYTES];
    error_append(&warning, "; what there is of it plays");
    without_path(text, warning.message, request->path);
    request->warn(request, text);
  }
  return response;
}

Response* response_file_read(const AssetRequest* request, char cause[FILE_CAUSE_BYTES]) {
  Loading* const loading = calloc(1, sizeof(*loading));
  Response* const response = loading ? load(loading, request) : NULL;
  if (!response) {
    const bool has_cause = loading && loading->error.status;
    without_path(cause, has_cause ? loading->error.message : "there is not enough memory",
                 request->path);
  }
  if (loading) {
    response_resampler_close(&loading->resampler);
    audio_input_close(&loading->input);
    free(loading);
  }
  return response;
}
