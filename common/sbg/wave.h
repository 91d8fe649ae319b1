// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The user's wave tables, turned into harmonics so that they play without aliasing.

#pragma once

#include <stddef.h>

enum { SBG_MAX_WAVE_POINTS = 256 };

typedef struct {
  double amplitude;
  double phase; ///< Of a sine, in cycles
} SbgPartial;

/// Partial i is harmonic 2i + 1. Their sum peaks at 1.
typedef struct {
  size_t count;
  SbgPartial partials[SBG_MAX_WAVE_POINTS / 2];
} SbgWave;

/// The smooth cycle whose first half passes through the points, rescaled to 0..1, and whose second
/// half is the negative of that. It has no partials if the points are all alike.
void sbg_wave_design(SbgWave* wave, const double* points, size_t count);
