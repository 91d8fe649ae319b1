// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "wav.h"

#include "check.h"
#include "levels.h"
#include "pool.h"
#include "spectrum.h"

#include <sndfile.h>

Sound wav_read(const char* path) {
  SF_INFO info = {0};
  SNDFILE* const file = sf_open(path, SFM_READ, &info);
  assert_non_null(file);
  assert_int_equal(info.samplerate, RATE);
  assert_between(info.channels, 1, 2);
  const Sound sound = sound_silence((size_t)info.frames);
  float frame[2] = {0};
  for (size_t i = 0; sf_readf_float(file, frame, 1) == 1; ++i) {
    sound.left[i] = frame[0];
    sound.right[i] = frame[1];
  }
  sf_close(file);
  return sound;
}

void wav_write(const char* path, Sound sound) {
  SF_INFO info = {.samplerate = RATE, .channels = 2, .format = SF_FORMAT_WAV | SF_FORMAT_FLOAT};
  SNDFILE* const file = sf_open(path, SFM_WRITE, &info);
  assert_non_null(file);
  float* const frames = pool_array(2 * sound.frames, sizeof(float));
  for (size_t i = 0; i < 2 * sound.frames; ++i) {
    frames[i] = (i % 2 ? sound.right : sound.left)[i / 2];
  }
  assert_int_equal(sf_writef_float(file, frames, (sf_count_t)sound.frames), sound.frames);
  assert_int_equal(sf_close(file), 0);
}

Sound two_tones(size_t frames, double amplitude) {
  const Sound sound = sound_silence(frames);
  for (size_t i = 0; i < frames; ++i) {
    sound.left[i] = (float)(amplitude * sin(2.0 * M_PI * 997.0 * (double)i / RATE));
    sound.right[i] = (float)(amplitude * sin(2.0 * M_PI * 1499.0 * (double)i / RATE));
  }
  return sound;
}

void assert_pure_tone(const float* samples, size_t frames, double hz, double level_db) {
  Spectrum spectrum = spectrum_of(samples, frames, RATE);
  assert_near(decibels(spectrum_amplitude(&spectrum, hz)), level_db, 0.01);
  assert_near(spectrum_pitch(&spectrum, 20.0, 20000.0), hz, 0.01);
  assert_at_most(spectrum_thd_n(&spectrum, hz), -120.0);
  spectrum_free(&spectrum);
}
