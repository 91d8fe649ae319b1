// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Turns bytes into UTF-8.

#pragma once

#include <stddef.h>

typedef enum {
  CHARSET_UTF_8,
  CHARSET_UTF_16_LE,
  CHARSET_UTF_16_BE,
  CHARSET_UTF_32_LE,
  CHARSET_UTF_32_BE,
} Charset;

/// `out` has room for three times `size`. Returns how much was written, or SIZE_MAX on failure.
/// What is not valid is taken for Latin-1 in UTF-8, and becomes U+FFFD in the others.
size_t transcode(Charset charset, const void* bytes, size_t size, char* out);
