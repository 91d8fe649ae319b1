// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// All that stands before the samples in WAV, W64, AIFF and CAF. libsndfile can neither send a
// header down a pipe, nor turn a plain WAV file into RF64 (EBU Tech 3306) once it has passed 4 GiB,
// nor take any chunk that it is given.

#pragma once

#include "base/audio_shape.h"
#include "base/buffer.h"
#include "media/container/container.h"

typedef struct {
  Container container;
  AudioShape shape;
  Span chunks;       ///< The metadata before the audio,
  size_t tail_bytes; ///< and how much follows it.
} PcmLayout;

/// The most frames that the file can come to hold. Unless `shape` promises a short one, WAV has
/// room to become RF64.
uint64_t pcm_header_max_frames(const PcmLayout* layout);

/// Fills the empty `out` with the header for `frames`, or for a stream if that is FRAMES_UNKNOWN.
/// Its size does not depend on `frames`.
void pcm_header_pack(const PcmLayout* layout, uint64_t frames, Buffer* out);
