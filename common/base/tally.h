// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a render has written.

#pragma once

#include <stdbool.h>
#include <stdint.h>

/// The measure of the audio that went into a file.
typedef struct {
  uint64_t frames;
  uint64_t clipped_samples; ///< Those past full scale, in a format that cannot hold them.
  float peak;               ///< Linear, before any clipping.
  uint64_t limited_samples; ///< Those that were past full scale, until a render limited them.
  float limited_peak;       ///< Linear: the highest of them.
  bool is_lossy;
  float decoded_peak; ///< Of a lossy file: the true peak of what it decodes to.
} Tally;
