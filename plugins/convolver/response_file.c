// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Opens, checks and reads a response, with libsndfile.

#include "convolver/response_file.h"

#include "convolver/resample.h"

#include <math.h>
#include <sndfile.h>
#include <stdio.h>
#include <stdlib.h>

enum { LONGEST_SECONDS = 60, LOWEST_RATE = 1000, HIGHEST_RATE = 1536000 };

// Within these bounds of its peak, no sum of the convolution leaves the range of floats.
static const float least_peak = 1e-12f;
static const float most_peak = 1e12f;

#define REFUSE(cause, ...) (snprintf(cause, FILE_CAUSE_BYTES, __VA_ARGS__), false)

static bool check_shape(const SF_INFO* info, char* cause) {
  if (info->channels != 1 && info->channels != 2 && info->channels != MOST_CHANNELS) {
    return REFUSE(cause, "it has %d channels, and a response has 1, 2 or 4", info->channels);
  }
  if (info->samplerate < LOWEST_RATE || info->samplerate > HIGHEST_RATE) {
    return REFUSE(cause, "its rate of %d Hz is outside %d to %d", info->samplerate, LOWEST_RATE,
                  HIGHEST_RATE);
  }
  const bool is_too_long =
      info->frames != SF_COUNT_MAX && info->frames > (sf_count_t)LONGEST_SECONDS * info->samplerate;
  return !is_too_long || REFUSE(cause, "it is too long: %.6g s, and a response lasts %d s at most",
                                (double)info->frames / info->samplerate, LONGEST_SECONDS);
}

/// Memory follows what the file holds, as its header may not tell, or not the truth.
static bool read_all(SNDFILE* file, Samples* response, char* cause) {
  const size_t most = (size_t)LONGEST_SECONDS * response->rate;
  for (size_t capacity = 0; response->frames == capacity;) {
    if (capacity > most) {
      return REFUSE(cause, "it is too long: a response lasts %d s at most", LONGEST_SECONDS);
    }
    capacity = 2 * capacity + response->rate > most ? most + 1 : 2 * capacity + response->rate;
    float* const samples =
        realloc(response->samples, capacity * response->channels * sizeof(float));
    if (!samples) {
      return REFUSE(cause, "there is not enough memory");
    }
    response->samples = samples;
    response->frames +=
        (size_t)sf_readf_float(file, samples + response->frames * response->channels,
                               (sf_count_t)(capacity - response->frames));
  }
  return sf_error(file) == SF_ERR_NO_ERROR || REFUSE(cause, "it is damaged: %s", sf_strerror(file));
}

static bool check_samples(const Samples* response, char* cause) {
  float peak = 0.0f;
  for (size_t i = 0; i < response->frames * response->channels; ++i) {
    if (!isfinite(response->samples[i])) {
      return REFUSE(cause, "it has a sample that is not finite, in frame %zu",
                    i / response->channels);
    }
    peak = fabsf(response->samples[i]) > peak ? fabsf(response->samples[i]) : peak;
  }
  if (peak < least_peak) {
    return REFUSE(cause, "it is %s", response->frames == 0 ? "empty" : "silent");
  }
  return peak <= most_peak ||
         REFUSE(cause, "its peak is %.0f dB over full scale", 20.0 * log10((double)peak));
}

static bool read_samples(const AssetRequest* request, Samples* response, char* cause) {
  SF_INFO info = {0};
  SNDFILE* const file = sf_open(request->path, SFM_READ, &info);
  if (!file) {
    return REFUSE(cause, "it cannot be read as audio: %s", sf_strerror(NULL));
  }
  *response = (Samples){NULL, 0, (uint32_t)info.channels, (uint32_t)info.samplerate};
  const bool done = check_shape(&info, cause) && read_all(file, response, cause) &&
                    check_samples(response, cause);
  sf_close(file);
  if (done && info.frames != SF_COUNT_MAX && (double)response->frames < 0.9 * (double)info.frames) {
    request->warn(request, "it is cut short, and what there is of it plays");
  }
  return done;
}

static void summarize(const Samples* response, FileSummary* summary) {
  summary->channels = response->channels;
  summary->seconds = (float)response->frames / (float)response->rate;
  for (size_t point = 0; point < SUMMARY_POINTS; ++point) {
    const size_t first = response->frames * point / SUMMARY_POINTS;
    const size_t end = response->frames * (point + 1) / SUMMARY_POINTS;
    const size_t count = (end > first ? end - first : 1) * response->channels;
    const float* const samples = response->samples + first * response->channels;
    double sum = 0.0;
    float most = 0.0f;
    for (size_t i = 0; i < count; ++i) {
      const float square = samples[i] * samples[i];
      sum += (double)square;
      most = square > most ? square : most;
    }
    summary->curves[0][point] = (float)(sum / (double)count);
    summary->curves[1][point] = most;
  }
}

Response* response_file_read(const AssetRequest* request, char cause[FILE_CAUSE_BYTES]) {
  Samples file = {0};
  Response* response = NULL;
  if (read_samples(request, &file, cause)) {
    summarize(&file, request->summary);
    // At the file's own rate, so that it is as loud in a project of any other.
    const double normal_gain = response_normal_gain(file.samples, file.channels, file.frames);
    const uint32_t whole_rate = frames_in(1.0, request->rate);
    if (file.rate == whole_rate || resample_response(&file, whole_rate)) {
      response =
          response_from(file.samples, file.channels, (uint32_t)file.frames, request->cpu_path);
    }
    if (response) {
      response->normal_gain = (float)normal_gain;
    } else {
      snprintf(cause, FILE_CAUSE_BYTES, "there is not enough memory");
    }
  }
  free(file.samples);
  return response;
}
