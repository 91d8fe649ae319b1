// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Turns stored samples into floats.

#pragma once

#include "media/read/framing/sample_format.h"

bool samples_are_convertible(SampleFormat format);

/// `count` is at least 1. Returns whether the floats hold every bit of the samples.
bool samples_convert(SampleFormat format, const uint8_t* bytes, float* samples, size_t count);

/// Whether the top `bits` of a word are zeros, or copies of the sign of the rest.
static inline bool samples_top_is_unused(uint32_t word, uint32_t bits) {
  return word >> (32 - bits) == 0 || ~word >> (31 - bits) == 0;
}
