// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "analyze/excerpt.h"

#include "base/counts.h"
#include "base/file_identity.h"
#include "dsp/analysis/spectrometer.h"
#include "dsp/base/maths.h"

#include <string.h>
#include <unistd.h>

static bool open_reader(Excerpt* excerpt, Error* error) {
  const ReaderOptions reading = {.skips_length = true, .skips_metadata = true};
  excerpt->reader = reader_open(excerpt->path, reading, error);
  return excerpt->reader != NULL;
}

static bool seek_start(Excerpt* excerpt, Error* error) {
  return excerpt->first_frame == 0 || reader_seek(excerpt->reader, excerpt->first_frame, error);
}

bool excerpt_open(Excerpt* excerpt, const char* path, const Options* options, Error* error) {
  *excerpt = (Excerpt){.path = path};
  if (!open_reader(excerpt, error)) {
    return false;
  }
  const AudioShape shape = excerpt->shape = reader_shape(excerpt->reader);
  excerpt->first_frame = (uint64_t)llround(options->start_s * shape.rate);
  excerpt->max_frames =
      options->length_s > 0.0 ? (uint64_t)llround(options->length_s * shape.rate) : UINT64_MAX;
  const bool can_reopen = strcmp(path, "-") != 0 && file_identify(path, STDIN_FILENO).is_regular;
  return options_check_input_rate(path, shape.rate, error) && seek_start(excerpt, error) &&
         (can_reopen || spool_open(&excerpt->spool, shape.channels, error));
}

bool excerpt_read(Excerpt* excerpt, uint32_t* got, Error* error) {
  const uint32_t count = excerpt->shape.channels;
  float* channels[MAX_CHANNELS];
  for (size_t channel = 0; channel < MAX_CHANNELS; ++channel) {
    channels[channel] = excerpt->samples[channel];
  }
  const size_t wanted = at_most(excerpt->max_frames - excerpt->frames_read, EXCERPT_BLOCK);
  size_t frames = 0;
  Spool* const spool = &excerpt->spool;
  if (wanted > 0 && !(spool->file && excerpt->is_repeating
                          ? spool_read(spool, channels, count, wanted, &frames, error)
                          : reader_read(excerpt->reader, channels, count, wanted, &frames, error) &&
                                (!spool->file || spool_write(spool, channels, frames, error)))) {
    return false;
  }
  for (size_t channel = 0; channel < count; ++channel) {
    for (float* x = channels[channel]; x < channels[channel] + frames; ++x) {
      *x = isnormal(*x) ? (float)clamp((double)*x, (double)-ANALYSIS_LIMIT, (double)ANALYSIS_LIMIT)
                        : 0.0f;
    }
  }
  excerpt->frames_read += frames;
  *got = (uint32_t)frames;
  return true;
}

bool excerpt_rewind(Excerpt* excerpt, Error* error) {
  excerpt->max_frames = excerpt->frames_read;
  excerpt->frames_read = 0;
  excerpt->is_repeating = true;
  if (excerpt->spool.file) {
    return spool_rewind(&excerpt->spool, error);
  }
  reader_close(excerpt->reader);
  if (!open_reader(excerpt, error)) {
    return false;
  }
  const AudioShape shape = reader_shape(excerpt->reader);
  if (shape.channels != excerpt->shape.channels || shape.rate != excerpt->shape.rate) {
    return error_fail(error, "'%s' changed while it was being read", excerpt->path);
  }
  return seek_start(excerpt, error);
}

void excerpt_close(Excerpt* excerpt) {
  reader_close(excerpt->reader);
  spool_close(&excerpt->spool);
}
