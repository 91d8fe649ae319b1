// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The short-time Fourier transform of a stream, on a logarithmic scale of frequency.

#pragma once

#include "dsp/fourier/long_fft.h"
#include "media/speakers.h"

enum { STFT_ROWS = 440 };

typedef struct {
  size_t size; ///< Of the window, in frames; a power of two.
  uint32_t channels;
  LongFft fft;
  uint32_t* indices; ///< Where the FFT leaves each bin.
  float* window;     ///< Twice in a row, so that it can be read from any point on.
  float* rings;      ///< One for each channel, and a silent one to make up the last pair.
  Complex* points;
  float* powers;              ///< Summed over the pairs of channels, in the FFT's order.
  float edges[STFT_ROWS + 1]; ///< Of the rows, in bins.
} Stft;

/// Where `hz` lies, from 0 at the foot of the first row to 1 at the top of the last.
double stft_height(uint32_t rate, double hz);

/// Chooses a window that suits the length. Call stft_free() also if it fails.
bool stft_init(Stft* stft, AudioShape shape);

void stft_free(Stft* stft);

/// Takes one channel's samples, from frame `first` of the stream on.
void stft_feed(Stft* stft, uint32_t channel, uint64_t first, const float* samples, size_t frames);

/// Adds the spectrum of the window before frame `end` to `power`. A full-scale sine in every
/// channel adds 1.
void stft_measure(Stft* stft, uint64_t end, float power[STFT_ROWS]);
