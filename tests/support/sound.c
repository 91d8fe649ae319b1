// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "sound.h"

#include "check.h"
#include "levels.h"
#include "pool.h"

#include <string.h>

Sound sound_silence(size_t frames) {
  return (Sound){pool_array(frames, sizeof(float)), pool_array(frames, sizeof(float)), frames};
}

Sound sound_copy(Sound sound) {
  const Sound copy = sound_silence(sound.frames);
  memcpy(copy.left, sound.left, sound.frames * sizeof(float));
  memcpy(copy.right, sound.right, sound.frames * sizeof(float));
  return copy;
}

Sound sound_part(Sound sound, size_t first, size_t frames) {
  assert_true(first <= sound.frames && frames <= sound.frames - first);
  return (Sound){sound.left + first, sound.right + first, frames};
}

Sound sound_from(Sound sound, size_t first) {
  return sound_part(sound, first, sound.frames - first);
}

Sound sound_scale(Sound sound, double gain) {
  for (size_t i = 0; i < sound.frames; ++i) {
    sound.left[i] = (float)(gain * (double)sound.left[i]);
    sound.right[i] = (float)(gain * (double)sound.right[i]);
  }
  return sound;
}

const float* sound_interleaved(Sound sound) {
  float* const samples = pool_array(2 * sound.frames, sizeof(float));
  for (size_t i = 0; i < sound.frames; ++i) {
    samples[2 * i] = sound.left[i];
    samples[2 * i + 1] = sound.right[i];
  }
  return samples;
}

double sound_peak(Sound sound) {
  return worse(sample_peak(sound.left, sound.frames), sample_peak(sound.right, sound.frames));
}

double sound_rms(Sound sound) {
  return hypot(rms(sound.left, sound.frames), rms(sound.right, sound.frames)) / M_SQRT2;
}

double sound_difference(Sound a, Sound b) {
  const size_t frames = a.frames < b.frames ? a.frames : b.frames;
  return worse(largest_difference(a.left, b.left, frames),
               largest_difference(a.right, b.right, frames));
}
