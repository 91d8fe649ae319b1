// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Takes an impulse response to another rate, with its gain and timing. Not real-time safe.

#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
  float* samples; ///< Interleaved, from malloc()
  size_t frames;
  uint32_t channels;
  uint32_t rate;
} Samples;

/// Replaces the samples. Fails if memory runs out, and they are then still to be freed.
bool resample_response(Samples* response, uint32_t rate);
