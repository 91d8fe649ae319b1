// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A stretch of the noise generator's own output, and its spectrum.

#pragma once

#include "dsp/noise/noise.h"
#include "pictures/plot.h"

enum { NOISE_FRAMES = 24576 };

typedef struct {
  ALIGNED float sides[2][NOISE_FRAMES];
  NoiseSettings settings;
  double rate; ///< Lower than usual for a band that lies under the audible one
} NoiseTake;

/// NULL if memory runs out. Give it to memory_free().
NoiseTake* noise_take_new(NoiseSettings settings, uint64_t seed);

void noise_take_draw_spectrum(const NoiseTake* take, Painter* painter, Box room, double level_db,
                              Colour colour);
