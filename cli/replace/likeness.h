// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Whether two files hold the same recording, at whatever level, rate or codec.

#pragma once

#include <stdint.h>

typedef enum {
  LIKENESS_NONE,
  LIKENESS_SOUND,   ///< A codec or a limiter lies between them.
  LIKENESS_SAMPLES, ///< In places, only a gain does.
} Likeness;

/// Compares their first seconds of sound at `rate`. A file that cannot be read is like no other.
Likeness likeness_of(const char* path, const char* other_path, uint32_t rate);
