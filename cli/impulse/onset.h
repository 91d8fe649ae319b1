// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Where a response begins among the frames of an Average.

#pragma once

#include "impulse/average.h"

typedef struct {
  size_t frame;    ///< Of the first sound's crest, once any roll-off is undone
  double time;     ///< The same, between the frames
  size_t lead_in;  ///< The frames before it in which the band's upper edge rings
  size_t start;    ///< As ISO 3382 has it: where the sound comes within 20 dB of the peak
  int polarity;    ///< 1 or -1
  double noise_db; ///< The noise, in dB of the peak
  bool stands_out; ///< From the noise
  bool is_certain; ///< Whether the time and the polarity can be trusted
} Onset;

/// `lags` is the average's signal.
bool onset_find(Onset* onset, const Average* average, const Signal* lags, Error* error);
