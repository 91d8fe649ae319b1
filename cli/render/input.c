// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Repeats an input from a spool, or by opening it again.

#include "render/input.h"

#include "base/file_identity.h"

#include <string.h>
#include <unistd.h>

/// 256 MiB in stereo: a long song.
static const uint64_t longest_optional_spool = 1U << 25U;

/// A file of two bytes or more a sample is taken to be PCM, which is as quick to read as a spool.
static bool is_worth_spooling(AudioShape shape, FileIdentity file, bool resamples) {
  return shape.frames <= longest_optional_spool &&
         (resamples || (uint64_t)file.size < 2 * shape.frames * shape.channels);
}

bool input_open(Input* input, const Options* options, InputUse use, Error* error) {
  const FileIdentity file = file_identify(options->input, STDIN_FILENO);
  *input = (Input){
      .path = options->input,
      .reader = reader_open(options->input, options->rate, error),
      .is_the_output =
          file.is_regular && file_is_same(file, file_identify(options->output, STDOUT_FILENO)),
      .can_reopen = file.is_regular && strcmp(options->input, "-") != 0,
  };
  if (!input->reader) {
    return false;
  }
  input->shape = reader_shape(input->reader);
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

static bool record(Input* input, const float* left, const float* right, size_t frames,
                   Error* error) {
  Error cause;
  return spool_write(&input->spool, left, right, frames, &cause) ||
         survive_spool(input, &cause, error);
}

bool input_read(Input* input, float* left, float* right, size_t frames, size_t* got, Error* error) {
  if (input->is_repeating) {
    return input->repeater
               ? reader_read(input->repeater, (float* const[]){left, right}, 2, frames, got, error)
               : spool_read(&input->spool, left, right, frames, got, error);
  }
  input->has_begun = true;
  return reader_read(input->reader, (float* const[]){left, right}, 2, frames, got, error) &&
         (!input->spool.file || record(input, left, right, *got, error));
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
  input->repeater = reader_open_with(
      input->path,
      (ReaderOptions){.rate = input->shape.rate, .skips_length = true, .skips_metadata = true},
      error);
  return input->repeater != NULL;
}

void input_print_remarks(const Input* input) {
  if (reader_doubt(input->reader)) {
    message_print("%s", reader_doubt(input->reader));
  }
}

void input_close(Input* input) {
  reader_close(input->reader);
  reader_close(input->repeater);
  spool_close(&input->spool);
  *input = (Input){0};
}
