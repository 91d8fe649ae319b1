// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A long input for the command: a short piece, over and over, in a 16-bit stereo WAV file.

#pragma once

#include "check.h"
#include "sound.h"

#include <sndfile.h>

static inline void song_file_write(const char* path, Sound piece, int rate, int loops) {
  SF_INFO info = {.samplerate = rate, .channels = 2, .format = SF_FORMAT_WAV | SF_FORMAT_PCM_16};
  SNDFILE* const file = sf_open(path, SFM_WRITE, &info);
  assert_non_null(file);
  const float* const samples = sound_interleaved(piece);
  for (int loop = 0; loop < loops; ++loop) {
    sf_writef_float(file, samples, (sf_count_t)piece.frames);
  }
  sf_close(file);
}
