// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The centre and the surrounds come in 3 dB down, and the LFE channel is left out.

#include "live/disk/downmix.h"

#include <math.h>
#include <string.h>

#define HALF_POWER ((float)M_SQRT1_2)

static const float speaker_gains[][2] = {
    [SPEAKER_FRONT_LEFT] = {1.0f, 0.0f},
    [SPEAKER_FRONT_RIGHT] = {0.0f, 1.0f},
    [SPEAKER_FRONT_CENTRE] = {HALF_POWER, HALF_POWER},
    [SPEAKER_LFE] = {0.0f, 0.0f},
    [SPEAKER_BACK_LEFT] = {HALF_POWER, 0.0f},
    [SPEAKER_BACK_RIGHT] = {0.0f, HALF_POWER},
    [SPEAKER_FRONT_LEFT_OF_CENTRE] = {1.0f, 0.0f},
    [SPEAKER_FRONT_RIGHT_OF_CENTRE] = {0.0f, 1.0f},
    [SPEAKER_BACK_CENTRE] = {0.5f, 0.5f},
    [SPEAKER_SIDE_LEFT] = {HALF_POWER, 0.0f},
    [SPEAKER_SIDE_RIGHT] = {0.0f, HALF_POWER},
    [SPEAKER_OTHER] = {0.5f, 0.5f},
};

Downmix downmix_for(const Reader* reader) {
  Downmix downmix = {.channels = reader_shape(reader).channels};
  float sums[2] = {0.0f, 0.0f};
  for (uint32_t c = 0; c < downmix.channels; ++c) {
    sums[0] += speaker_gains[reader_speaker(reader, c)][0];
    sums[1] += speaker_gains[reader_speaker(reader, c)][1];
  }
  const float most = fmaxf(1.0f, fmaxf(sums[0], sums[1]));
  for (uint32_t c = 0; c < downmix.channels; ++c) {
    downmix.gains[0][c] = speaker_gains[reader_speaker(reader, c)][0] / most;
    downmix.gains[1][c] = speaker_gains[reader_speaker(reader, c)][1] / most;
  }
  return downmix;
}

void downmix_apply(const Downmix* downmix, size_t side, float* const* channels, float* out,
                   size_t frames) {
  memset(out, 0, frames * sizeof(float));
  for (uint32_t c = 0; c < downmix->channels; ++c) {
    for (size_t i = 0; i < frames; ++i) {
      out[i] += downmix->gains[side][c] * channels[c][i];
    }
  }
}
