// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Short-time spectra of a stream, on a logarithmic scale of frequency.

#pragma once

#include "media/speakers.h"

#include <kiss_fft.h>
#include <stdbool.h>
#include <stddef.h>

enum { ANALYSER_ROWS = 440 };

typedef struct {
  size_t size; ///< Of the window, in frames; a power of two.
  uint32_t channels;
  kiss_fft_cfg transform;
  float* window;
  float* recent; ///< A ring for each channel, and a silent one to make up the last pair.
  kiss_fft_cpx* windowed;
  kiss_fft_cpx* bins;
  float* bin_powers;
  float edges[ANALYSER_ROWS + 1]; ///< Of the rows, in bins.
} Analyser;

/// Where `hz` lies, from 0 at the foot of the first row to 1 at the top of the last.
double analyser_height(uint32_t rate, double hz);

/// Chooses a window that suits the length. Call analyser_free() also if it fails.
bool analyser_init(Analyser* analyser, AudioShape shape);

void analyser_free(Analyser* analyser);

/// Takes one channel's samples, from frame `first` of the stream on.
void analyser_feed(Analyser* analyser, uint32_t channel, uint64_t first, const float* samples,
                   size_t frames);

/// Adds the spectrum of the window before frame `end` to `power`. A full-scale sine in every
/// channel adds 1.
void analyser_measure(Analyser* analyser, uint64_t end, float power[ANALYSER_ROWS]);
