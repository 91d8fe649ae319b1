// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Repeats an input from a spool, or by opening it again.

#include "render/input.h"

#include "base/counts.h"
#include "base/file_identity.h"
#include "engine/route.h"

#include <string.h>
#include <unistd.h>

/// In samples: 256 MiB, or a long song in stereo.
static const uint64_t longest_optional_spool = 1U << 26U;

/// A file of two bytes or more a sample is taken to be PCM, which is as quick to read as a spool.
static bool is_worth_spooling(AudioShape shape, FileIdentity file, bool resamples) {
  return shape.frames <= longest_optional_spool / route_channels(shape) &&
         (resamples || (uint64_t)file.size < 2 * shape.frames * shape.channels);
}

static bool loop(Input* input, Reader* reader, Error* error) {
  looper_free(input->looper);
  input->looper = looper_new(reader, input->can_reopen, input->shape.rate, error);
  return input->looper != NULL;
}

bool input_open(Input* input, const Options* options, InputUse use, Error* error) {
  const FileIdentity file = file_identify(options->input, STDIN_FILENO);
  const ReaderOptions reading = {.rate = options->loop ? 0 : options->rate};
  *input = (Input){
      .path = options->input,
      .reader = reader_open(options->input, reading, error),
      .can_reopen = file.is_regular && strcmp(options->input, "-") != 0,
  };
  if (!input->reader) {
    return false;
  }
  input->shape = reader_shape(input->reader);
  if (options->loop) {
    input->shape.rate = options->rate ? options->rate : input->shape.rate;
    input->shape.frames = FRAMES_UNKNOWN;
    if (!loop(input, input->reader, error)) {
      return false;
    }
  }
  if (use != INPUT_ONCE && !input->can_reopen) {
    return spool_open(&input->spool, input->shape.channels, error);
  }
  if (use == INPUT_REPEATED && is_worth_spooling(input->shape, file, options->rate != 0)) {
    spool_open(&input->spool, input->shape.channels, &(Error){0});
  }
  return true;
}

/// A file can do without its spool.
static bool survive_spool(Input* input, const Error* cause, Error* error) {
  spool_close(&input->spool);
  if (!input->can_reopen) {
    *error = *cause;
  }
  return input->can_reopen;
}

static bool record(Input* input, float* const* channels, size_t frames, Error* error) {
  Error cause;
  return spool_write(&input->spool, channels, frames, &cause) ||
         survive_spool(input, &cause, error);
}

/// NULL if the spool has taken over.
static Reader* reader_in_use(const Input* input) {
  return input->is_repeating ? input->repeater : input->reader;
}

bool input_read(Input* input, Block block, size_t* got, Error* error) {
  Reader* const reader = reader_in_use(input);
  if (!reader) {
    return spool_read(&input->spool, block.channels, block.count, block.frames, got, error);
  }
  input->has_begun = true;
  *got = block.frames;
  return (input->looper
              ? looper_read(input->looper, block.channels, block.count, block.frames, error)
              : reader_read(reader, block.channels, block.count, block.frames, got, error)) &&
         (!input->spool.file || record(input, block.channels, *got, error));
}

bool input_seek(Input* input, uint64_t frame, Error* error) {
  enum { FRAMES = 2048 };
  Reader* const reader = reader_in_use(input);
  if (!reader || !input->looper) {
    return !reader || reader_seek(reader, frame, error);
  }
  float samples[MAX_CHANNELS * FRAMES];
  const Block unheard = block_over(samples, input->shape.channels, FRAMES);
  bool is_read = true;
  for (uint64_t done = 0; is_read && done < frame; done += FRAMES) {
    is_read = looper_read(input->looper, unheard.channels, unheard.count,
                          at_most(frame - done, FRAMES), error);
  }
  return is_read;
}

bool input_rewind(Input* input, Error* error) {
  if (!input->has_begun) {
    return true;
  }
  input->is_repeating = true;
  if (input->spool.file) {
    Error cause;
    if (spool_rewind(&input->spool, &cause)) {
      return true;
    }
    if (!survive_spool(input, &cause, error)) {
      return false;
    }
  }
  reader_close(input->repeater);
  input->repeater = reader_open(input->path,
                                (ReaderOptions){.rate = input->looper ? 0 : input->shape.rate,
                                                .skips_length = true,
                                                .skips_metadata = true},
                                error);
  return input->repeater && (!input->looper || loop(input, input->repeater, error));
}

void input_print_remarks(const Input* input) {
  if (reader_warning(input->reader)) {
    message_print("%s", reader_warning(input->reader));
  }
}

void input_close(Input* input) {
  looper_free(input->looper);
  reader_close(input->reader);
  reader_close(input->repeater);
  spool_close(&input->spool);
  *input = (Input){0};
}
