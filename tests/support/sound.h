// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Stereo sound in pooled memory.

#pragma once

#include <stddef.h>

typedef struct {
  float* left;
  float* right;
  size_t frames;
} Sound;

Sound sound_silence(size_t frames);
Sound sound_copy(Sound sound);

/// A view of some of the frames, which must all exist.
Sound sound_part(Sound sound, size_t first, size_t frames);
Sound sound_from(Sound sound, size_t first);

/// Scales in place, and returns the sound.
Sound sound_scale(Sound sound, double gain);

/// Left and right in turn, as most libraries take them.
const float* sound_interleaved(Sound sound);

/// Over both channels.
double sound_peak(Sound sound);
double sound_rms(Sound sound);

/// The largest difference between two sounds, over the length of the shorter.
double sound_difference(Sound a, Sound b);
