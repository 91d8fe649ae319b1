// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Who hears what a writer writes.

#pragma once

#include <stddef.h>

/// Is given the audio as a player will decode it: clipped, dithered or through the lossy codec, at
/// format_stored_rate(), with no delay or padding.
typedef struct {
  void (*hear)(void* context, const float* const* channels, size_t frames);
  void* context;
} WriterListener;
