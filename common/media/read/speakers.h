// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Where the channels of an input are meant to sound.

#pragma once

#include <stdint.h>

enum { MAX_INPUT_CHANNELS = 8 };

/// In the order of the bits of WAV's channel mask. Mono is the front centre. The surrounds of 5.1
/// are called back by some files and side by others; 7.1 has both.
typedef enum {
  SPEAKER_FRONT_LEFT,
  SPEAKER_FRONT_RIGHT,
  SPEAKER_FRONT_CENTRE,
  SPEAKER_LFE,
  SPEAKER_BACK_LEFT,
  SPEAKER_BACK_RIGHT,
  SPEAKER_FRONT_LEFT_OF_CENTRE,
  SPEAKER_FRONT_RIGHT_OF_CENTRE,
  SPEAKER_BACK_CENTRE,
  SPEAKER_SIDE_LEFT,
  SPEAKER_SIDE_RIGHT,
  SPEAKER_OTHER, ///< Overhead, or with no place.
} Speaker;

typedef struct {
  Speaker of[MAX_INPUT_CHANNELS];
} Speakers;

/// As WAV's channel mask has them. A mask of 0 gives the order that is usual in WAV and FLAC.
Speakers speakers_from_mask(uint32_t mask, uint32_t channels);

/// The order of Vorbis, which Opus shares.
Speakers speakers_of_vorbis(uint32_t channels);

/// From the tag of a Core Audio channel layout, as in CAF and AIFF.
Speakers speakers_from_layout_tag(uint32_t tag, uint32_t channels);
