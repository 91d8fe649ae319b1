// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the command line asks for.

#pragma once

#include "base/audio_shape.h"
#include "base/error.h"

enum {
  OPTIONS_MIN_RATE = 8000,
  OPTIONS_MAX_RATE = 384000,
  OPTIONS_MAX_BLOCK = 65536,
  OPTIONS_MAX_JOBS = 256,
};

/// What was not given is 0 or NULL.
typedef struct {
  char** words; ///< All that is no option: a chain, files or a plugin.
  size_t word_count;

  const char* input;
  const char* output;
  const char* plot;
  const char* reference;
  const char* frd;
  double length_s;
  double start_s;
  double fade_s;
  double fade_in_s;
  double fade_out_s;
  uint32_t block_frames;
  bool has_fade_in;
  bool has_fade_out;
  bool loop;
  bool force;

  const char* format;
  uint32_t rate;
  uint32_t channels;
  uint32_t layout; ///< Where -c names one
  Depth depth;
  double quality;
  bool has_depth;
  bool has_quality;

  double loudness_lufs;
  double ceiling_db;
  bool has_loudness;
  bool has_ceiling;
  bool has_style;
  bool is_gain_style; ///< Of the limiter, in place of the masked one
  bool dual_mono;
  bool album;
  bool json;
  uint32_t jobs;

  const char* device;
  const char* input_device;
  const char* client_name;
  bool no_connect;

  bool help;
  bool version;
} Options;

/// `shape` with the channels of -c. A count that it has already leaves its layout alone.
static inline AudioShape options_apply_channels(const Options* options, AudioShape shape) {
  if (options->layout || (options->channels && options->channels != shape.channels)) {
    shape.channels = options->channels;
    shape.layout = options->layout;
  }
  return shape;
}

/// For an input that is measured at its own rate.
static inline bool options_check_input_rate(const char* path, uint32_t rate, Error* error) {
  return (rate >= OPTIONS_MIN_RATE && rate <= OPTIONS_MAX_RATE) ||
         error_fail(error,
                    "'%s' has a rate of %u Hz, outside %d to %d; convert it with 'render -r'", path,
                    rate, OPTIONS_MIN_RATE, OPTIONS_MAX_RATE);
}
