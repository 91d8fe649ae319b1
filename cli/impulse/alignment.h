// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// How one pass's response lies against another's.

#pragma once

#include "impulse/spectrum.h"

typedef struct {
  double delay; ///< In frames
  double phase; ///< The same at all frequencies: a sweep that loops starts each pass at another
  double correlation; ///< Once they are aligned, up to 1
} Alignment;

/// The spectra have the same length. `low` is the bottom of their band. Spoils the `work` of both.
Alignment alignment_find(Spectrum* first, Spectrum* other, double low);

/// The Gain that undoes an Alignment.
double complex alignment_undo(const void* alignment, double frequency);
