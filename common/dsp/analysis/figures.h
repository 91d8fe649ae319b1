// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a spectrum tells of a signal: levels, distortion, noise and bands.

#pragma once

#include "dsp/analysis/power_spectrum.h"

#include <math.h>

/// The band in which distortion and noise count.
#define AUDIO_LOW_HZ 20.0
#define AUDIO_HIGH_HZ 20000.0

enum { LISTED_HARMONICS = 49, THIRD_OCTAVES = 31 };

typedef enum { PAIR_NONE, PAIR_SMPTE, PAIR_DIN, PAIR_CCIF } TonePair;

/// Levels are in dBFS, where a sine at full scale has an RMS of -3.01. Ratios are in dB. What does
/// not apply is NaN, and so is the level of silence.
typedef struct {
  double rms;
  double peak;
  double dc;
  double frequency; ///< Of the tone, or of a pair's lower one
  double thd;
  double thd_n;
  double noise; ///< Without the tone and its harmonics
  double noise_a;
  double imd;
  double upper_frequency; ///< Of a pair
  TonePair pair;
  uint32_t harmonic_count;
  double harmonics[LISTED_HARMONICS]; ///< From the second. One under the noise reads as that noise
  double bands[THIRD_OCTAVES];
} SignalFigures;

static inline double power_to_db(double power) {
  return power > 0.0 ? 10.0 * log10(power) : (double)NAN;
}

/// From 20 Hz up, by the powers of ten of IEC 61260.
static inline double third_octave_hz(double band) {
  return pow(10.0, 1.3 + 0.1 * band);
}

/// "SMPTE", "DIN", "CCIF", or NULL.
const char* tone_pair_name(TonePair pair);

/// The A-weighting of each bin up to the top of the band, for memory_free(). Not real-time safe.
double* a_weights_new(const PowerSpectrum* spectrum);

/// Those of silence.
void figures_clear(SignalFigures* figures);

/// Sets all but the peak. Only a steady signal can have a tone or a pair. Real-time safe.
void figures_read(SignalFigures* figures, const PowerSpectrum* spectrum, const double* a_weights,
                  bool is_steady);

/// For figures.c. Sets the figures of a pair, if two tones fill the `total`.
bool figures_read_pair(SignalFigures* figures, const PowerSpectrum* spectrum,
                       const Partial* strongest, double total);
