// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Turns stored samples into floats.

#pragma once

#include "base/span.h"

typedef enum {
  CODING_OTHER, ///< Not plain samples, like the next.
  CODING_MPEG,
  CODING_SIGNED,
  CODING_UNSIGNED, ///< Of one byte, like the next two.
  CODING_MU_LAW,
  CODING_A_LAW,
  CODING_FLOAT,
} Coding;

typedef struct {
  Coding coding;
  uint32_t bytes;
  ByteOrder order;
  uint32_t unused_top_bits; ///< Of a signed sample that lies at the bottom of 4 bytes.
} SampleFormat;

bool samples_are_convertible(SampleFormat format);

/// `count` is at least 1. Returns whether the floats hold every bit of the samples.
bool samples_convert(SampleFormat format, const uint8_t* bytes, float* samples, size_t count);

/// Whether the top `bits` of a word are zeros, or copies of the sign of the rest.
static inline bool samples_top_is_unused(uint32_t word, uint32_t bits) {
  return word >> (32 - bits) == 0 || ~word >> (31 - bits) == 0;
}
