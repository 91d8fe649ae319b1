// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The header of a WAV file. libsndfile can neither send one down a pipe nor turn a plain WAV file
// into RF64 (EBU Tech 3306) once it has passed 4 GiB.

#pragma once

#include "base/audio_shape.h"
#include "metadata/tags.h"

#include <stddef.h>

enum { WAV_MAX_UNTAGGED_BYTES = 112 };

typedef struct {
  uint8_t bytes[WAV_MAX_UNTAGGED_BYTES + TAG_COUNT * (TAG_MAX_BYTES + 10)];
  size_t size;
} WavHeader;

/// The header for `frames` frames, or for a stream if that is FRAMES_UNKNOWN. Its size depends on
/// `shape` and `tags` alone: unless `shape` promises a short file, it has room to become RF64.
WavHeader wav_header(AudioShape shape, const Tags* tags, uint64_t frames);
