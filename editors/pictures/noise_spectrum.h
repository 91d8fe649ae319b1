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
} NoisePreview;

/// NULL if memory runs out. Give it to memory_free().
NoisePreview* noise_preview_new(NoiseSettings settings, uint64_t seed);

void noise_preview_draw_spectrum(const NoisePreview* preview, Painter* painter, Box room,
                                 double level_db, Colour colour);
