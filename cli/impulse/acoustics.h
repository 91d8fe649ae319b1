// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A room's figures by ISO 3382-1, for each octave. The channels' energies are added.

#pragma once

#include "impulse/onset.h"

enum { ACOUSTICS_OCTAVES = 8 };

/// NaN is a figure that the noise, the sweep's band or the filter's own ringing does not allow.
typedef struct {
  int nominal_hz;
  double t20_s;
  double t30_s;
  double edt_s;
  double c50_db;
  double c80_db;
} OctaveFigures;

typedef struct {
  OctaveFigures octaves[ACOUSTICS_OCTAVES]; ///< From 63 Hz to 8 kHz
  double decay_s; ///< The mean T20 of the middle octaves. It is 0 for what is too short to measure
} Acoustics;

/// `lags` is the average's signal, in which the response lasts about `frames`.
bool acoustics_measure(Acoustics* acoustics, const Average* average, const Signal* lags,
                       Onset onset, size_t frames, Error* error);
