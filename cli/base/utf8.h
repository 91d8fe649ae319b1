// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Characters of text that may or may not be UTF-8, such as the names of files.

#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/// The length of the character at `text`, or 0 if it is broken, overlong or no Unicode scalar.
size_t utf8_decode(const char* text, uint32_t* code);

/// Whether a terminal may act on it.
static inline bool utf8_is_control(uint32_t code) {
  return code < ' ' || (code >= 0x7F && code < 0xA0);
}
