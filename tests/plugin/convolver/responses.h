// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Impulse responses to test with, and what they should give, in doubles by FFTW. All is pooled.

#pragma once

#include "rig.h"

/// Interleaved.
typedef struct {
  float* samples;
  size_t frames;
  size_t channels;
} Taps;

/// Noise that falls by `fall_db` over its length.
Taps taps_of_noise(size_t frames, size_t channels, double fall_db, uint64_t seed);

Taps taps_of_sound(Sound sound);

/// `format` is libsndfile's; 0 gives a WAV of floats.
void taps_write(Taps taps, const char* path, int rate, int format);
Taps taps_read(const char* path, int* rate);

/// As long as the input.
Sound convolve_exactly(Sound input, Taps taps);

/// The RMS of the difference, in dB of that of `expected`.
double error_db(Sound heard, Sound expected);

/// The largest fourth difference, against the peak: 2e-7 for a tone of 170 Hz, and 3 for a step.
double roughness(Sound sound);

/// One channel's power at each bin of a transform of `size` frames.
const double* taps_power(Taps taps, size_t channel, size_t size);

/// The worst difference in gain of a band of so many octaves. Both are at `rate`.
double band_error_db(Taps a, Taps b, double rate, double low_hz, double high_hz, double octaves);

/// The convolver with its wet sound alone, and with the file at `path` in the working folder,
/// unless that is NULL.
Rig* convolver_rig(double rate, const char* path, const char* settings);

/// Chooses a file in the next run, as a host does while it plays.
void convolver_choose(Rig* rig, const char* path);

/// What a unit impulse in both inputs gives.
Sound convolver_response(Rig* rig, size_t frames);
