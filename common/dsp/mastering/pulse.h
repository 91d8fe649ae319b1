// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The pulse that a moment of sound hides best. Real-time safe but for init and free.
//
// Its spectrum follows the sound's masking threshold and has no phase. Of all signals that lower
// one point by a given amount, that is the least, if each frequency counts by how well it is heard.

#pragma once

#include "dsp/fourier/fft.h"

#include <stdbool.h>

enum { MAX_BANDS = 96 };

/// Half a Bark wide, or one bin if that is more.
typedef struct {
  uint32_t end;     ///< Of its bins, in the order of their frequencies
  float from_below; ///< The share of the masking in the band below that reaches this one
  float from_above;
  float weight; ///< From that masking to a threshold, times the width of a Bark
} MaskingBand;

typedef struct {
  /// `shapes[0][n]` is the pulse `n` frames after its top of 1, and `shapes[1][n]` half a frame
  /// before that. They are zero from `reach` frames away, and can be read for twice as far.
  float* shapes[2];
  uint32_t reach;
  uint32_t phases; ///< How many of the shapes are in use

  MaskingBand bands[MAX_BANDS];
  uint32_t band_count;
  uint32_t* indices; ///< Of each bin's real part, among the floats of a spectrum's tiles
  float* tapers[2];  ///< A Hann window over the reach, for each shape
  Tile* half_delay;  ///< The spectrum of a delay by half a frame
  Tile* spectrum;
  Tile* work;
  uint32_t tiles;
  float* floats;
  CpuPath path;
} MaskedPulse;

/// `reach` is a multiple of 8. Call pulse_free() even if this fails.
bool pulse_init(MaskedPulse* pulse, uint32_t reach, uint32_t phases, double rate, CpuPath path);
void pulse_free(MaskedPulse* pulse);

/// Finds the spectrum for the sound within the reach of `centre`.
DECLARE_KERNEL(void, pulse_analyse, MaskedPulse* pulse, const float* centre);

/// Then makes the shapes.
DECLARE_KERNEL(void, pulse_shape, MaskedPulse* pulse);

/// Transforms `work` into `spectrum`.
DECLARE_KERNEL(void, pulse_transform, MaskedPulse* pulse);
