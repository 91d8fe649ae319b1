// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Short-time spectra of a stereo stream, on a logarithmic scale of frequency.

#pragma once

#include "base/audio_shape.h"

#include <kiss_fft.h>
#include <stdbool.h>
#include <stddef.h>

enum { ANALYSER_ROWS = 440 };

typedef struct {
  size_t size; ///< Of the window, in frames; a power of two.
  size_t next; ///< The oldest frame of `recent`.
  kiss_fft_cfg transform;
  float* window;
  kiss_fft_cpx* recent; ///< A ring, with left as the real part and right as the imaginary.
  kiss_fft_cpx* windowed;
  kiss_fft_cpx* bins;
  float edges[ANALYSER_ROWS + 1]; ///< Of the rows, in bins.
} Analyser;

/// Where `hz` lies, from 0 at the foot of the first row to 1 at the top of the last.
double analyser_height(uint32_t rate, double hz);

/// Chooses a window that suits the length. Call analyser_free() also if it fails.
bool analyser_init(Analyser* analyser, AudioShape shape);

void analyser_free(Analyser* analyser);

void analyser_feed(Analyser* analyser, const float* left, const float* right, size_t frames);

/// Adds the spectrum of the latest window to `power`. A full-scale sine in both channels adds 1.
void analyser_measure(Analyser* analyser, float power[ANALYSER_ROWS]);
