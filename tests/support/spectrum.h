// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Meters in the frequency domain, on FFTW. Not for more than one thread.

#pragma once

#include <stddef.h>

/// Power in each bin, scaled so that a sine's lobe adds up to its peak amplitude squared.
typedef struct {
  double* power;
  size_t bins;
  double bin_hz;
} Spectrum;

/// One transform, through a window with side lobes under -180 dB and a lobe of 10 bins a side.
Spectrum spectrum_of(const float* x, size_t frames, double rate);

/// The mean of half-overlapping transforms of `segment` frames, through a narrow window. For noise.
Spectrum spectrum_averaged(const float* x, size_t frames, double rate, size_t segment);

void spectrum_free(Spectrum* spectrum);

/// The peak amplitude of the sine at `hz`.
double spectrum_amplitude(const Spectrum* spectrum, double hz);

/// The frequency of the strongest partial from `low_hz` to `high_hz`.
double spectrum_pitch(const Spectrum* spectrum, double low_hz, double high_hz);

double spectrum_band_power(const Spectrum* spectrum, double low_hz, double high_hz);

/// The top of the band that must be clean: 20 kHz, or 0.45 of a rate below 44.1 kHz.
double spectrum_audible_hz(const Spectrum* spectrum);

/// Audible power away from the fundamental, in dB of all audible power.
double spectrum_thd_n(const Spectrum* spectrum, double fundamental_hz);

/// Audible power away from the harmonics, in dB of all audible power.
double spectrum_aliasing(const Spectrum* spectrum, double fundamental_hz);

/// Audible power more than `beyond_hz` off the carrier, in dB of all audible power.
double spectrum_side_bands(const Spectrum* spectrum, double carrier_hz, double beyond_hz);

/// The worst departure in dB of an audible third-octave band from the straight slope.
double spectrum_slope_error(const Spectrum* spectrum, double db_per_octave);
