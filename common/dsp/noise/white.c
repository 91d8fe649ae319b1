// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/noise/white.h"

#include "dsp/base/seed.h"

void white_seed(White* white, uint64_t seed) {
  for (int word = 0; word < 4; ++word) {
    for (int stream = 0; stream < WHITE_STREAMS; ++stream) {
      white->state[word][stream] = (uint32_t)seed_next(&seed);
    }
  }
}
