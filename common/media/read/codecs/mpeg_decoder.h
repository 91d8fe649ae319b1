// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// libmpg123 as the reader and the MP3 encoder both set it up.

#pragma once

#include <mpg123.h>
#include <stdint.h>

/// A decoder that is fed bytes, and gives floats; or NULL.
static inline mpg123_handle* mpeg_decoder_new(uint32_t rate, uint32_t channels, long flags) {
  mpg123_handle* const decoder = mpg123_new(NULL, NULL);
  if (decoder && mpg123_param(decoder, MPG123_FLAGS, MPG123_QUIET | flags, 0.0) == MPG123_OK &&
      mpg123_format_none(decoder) == MPG123_OK &&
      mpg123_format(decoder, rate, (int)channels, MPG123_ENC_FLOAT_32) == MPG123_OK &&
      mpg123_open_feed(decoder) == MPG123_OK) {
    return decoder;
  }
  mpg123_delete(decoder);
  return NULL;
}
