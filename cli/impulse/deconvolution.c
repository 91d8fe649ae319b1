// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Regularised division of spectra, within the stimulus's band.

#include "impulse/deconvolution.h"

#include <complex.h>
#include <math.h>
#include <string.h>

enum { STEPS_IN_OCTAVE = 48, OCTAVES = 20, STEPS = STEPS_IN_OCTAVE * OCTAVES };

static const double complex unit_i = (double complex)I;

static void keep_louder_channel(Signal* signal) {
  double balance = 0.0;
  for (size_t i = 0; i < signal->length; ++i) {
    balance += (double)(fabsf(signal->frames[i].r) - fabsf(signal->frames[i].i));
  }
  for (Complex* x = signal->frames; x < signal->frames + signal->length; ++x) {
    *x = (Complex){balance >= 0.0 ? x->r : x->i, 0.0f};
  }
}

/// An offset would become a step at each end, once the signal is padded.
static void remove_offset(Signal* signal) {
  double sums[2] = {0};
  for (size_t i = 0; i < signal->length; ++i) {
    sums[0] += (double)signal->frames[i].r;
    sums[1] += (double)signal->frames[i].i;
  }
  for (size_t i = 0; i < signal->length; ++i) {
    signal->frames[i].r -= (float)(sums[0] / (double)signal->length);
    signal->frames[i].i -= (float)(sums[1] / (double)signal->length);
  }
}

/// The step's lower edge. Step 0 starts at half the rate, and the others lie below it.
static double step_frequency(int step) {
  return 0.5 * exp2(-(double)step / STEPS_IN_OCTAVE);
}

static double mean_power(const LongFft* fft, const Signal* spectrum, int step) {
  const size_t first = (size_t)(step_frequency(step) * (double)spectrum->length);
  const size_t last = (size_t)(step_frequency(step - 1) * (double)spectrum->length);
  double sum = 0.0;
  for (size_t bin = first; bin <= last; ++bin) {
    sum += power_of(spectrum->frames[long_fft_place(fft, bin)]);
  }
  return sum / (double)(last - first + 1);
}

/// The band is where the power for each hertz, or that for each octave, is within 9 dB of its most.
/// Returns the least power in it.
static double find_band(const LongFft* fft, const Signal* stimulus, Band* band) {
  double powers[STEPS];
  double most_in_hertz = 0.0;
  double most_in_octave = 0.0;
  for (int step = 1; step < STEPS; ++step) {
    powers[step] = mean_power(fft, stimulus, step);
    most_in_hertz = fmax(most_in_hertz, powers[step]);
    most_in_octave = fmax(most_in_octave, powers[step] * step_frequency(step));
  }
  *band = (Band){0.5, 0.0};
  double least = HUGE_VAL;
  for (int step = 1; step < STEPS; ++step) {
    if (8.0 * powers[step] >= most_in_hertz ||
        8.0 * powers[step] * step_frequency(step) >= most_in_octave) {
      *band = (Band){step_frequency(step), fmax(band->high, step_frequency(step))};
      least = fmin(least, powers[step]);
    }
  }
  return least;
}

/// The top tenth fades out in linear phase. At the bottom that would ring far ahead of the
/// response, so a causal Butterworth filter of order 4 serves there.
static double complex band_filter(Band band, double frequency) {
  if (frequency >= band.high) {
    return 0.0;
  }
  const double from_top = 10.0 * (1.0 - frequency / band.high);
  const double fade = from_top < 1.0 ? sin(M_PI_2 * from_top) : 1.0;
  const double complex s = unit_i * frequency / band.low;
  return fade * fade * s * s * s * s /
         ((s * s + 2.0 * cos(M_PI / 8.0) * s + 1.0) * (s * s + 2.0 * sin(M_PI / 8.0) * s + 1.0));
}

static double complex complex_of(Complex x) {
  return (double)x.r + unit_i * (double)x.i;
}

static Complex quotient_at(const Deconvolution* result, size_t bin, Complex recorded,
                           Complex played, double floor) {
  const Signal* const spectrum = &result->spectrum;
  const double complex filter = band_filter(result->band, signal_frequency(spectrum, bin));
  const double complex quotient = complex_of(recorded) * conj(complex_of(played)) *
                                  (2 * bin < spectrum->length ? filter : conj(filter)) /
                                  ((power_of(played) + floor) * (double)spectrum->length);
  return (Complex){(float)creal(quotient), (float)cimag(quotient)};
}

/// The phase alone, with each octave given the same weight.
static Complex phase_at(const Deconvolution* result, size_t bin, Complex x) {
  const double frequency = signal_frequency(&result->spectrum, bin);
  const double power = power_of(x);
  const bool counts = frequency >= result->band.low && power > 0.0;
  return scaled(x, counts ? 1.0 / sqrt(power * frequency) : 0.0);
}

/// The lags hold the stimulus's spectrum before, and the quotient's phase afterwards.
static void divide(Deconvolution* result, double floor) {
  Complex* recorded = result->spectrum.frames;
  Complex* played = result->lags.frames;
  for (size_t row = 0; row < result->fft.rows; ++row) {
    for (size_t bin = row; bin < result->spectrum.length; bin += result->fft.rows) {
      *recorded = quotient_at(result, bin, *recorded, *played, floor);
      *played = phase_at(result, bin, *recorded);
      ++recorded;
      ++played;
    }
  }
}

/// In a cross-correlation by phase alone, no tone, hum or knock can stand out as a recording of the
/// stimulus does.
static double crest_db(const Signal* correlation, size_t recorded_frames) {
  double peak = 0.0;
  double sum = 0.0;
  for (size_t i = 0; i < correlation->length; ++i) {
    const double power = power_of(correlation->frames[i]);
    peak = power > peak ? power : peak;
    sum += power;
  }
  return sum > 0.0 ? 10.0 * log10(peak * (double)recorded_frames / sum) : 0.0;
}

bool deconvolve(Deconvolution* result, Signal* recording, Signal* stimulus, Error* error) {
  remove_offset(recording);
  keep_louder_channel(stimulus);
  *result = (Deconvolution){recording->length, stimulus->length, .spectrum = *recording,
                            .lags = *stimulus};
  *recording = *stimulus = (Signal){0};

  const size_t length = long_fft_length(result->recorded_frames + result->played_frames);
  LongFft* const fft = &result->fft;
  if (!long_fft_init(fft, length, cpu_best_path())) {
    return error_no_memory(error);
  }
  if (!signal_resize(&result->spectrum, length, error) ||
      !signal_resize(&result->lags, length, error)) {
    return false;
  }
  long_fft_forward(fft, result->spectrum.frames);
  long_fft_forward(fft, result->lags.frames);
  divide(result, 1e-5 * find_band(fft, &result->lags, &result->band));
  long_fft_inverse(fft, result->lags.frames);
  result->crest_db = crest_db(&result->lags, result->recorded_frames);
  memcpy(result->lags.frames, result->spectrum.frames, length * sizeof(Complex));
  long_fft_inverse(fft, result->lags.frames);
  return true;
}

void deconvolution_free(Deconvolution* result) {
  signal_free(&result->spectrum);
  signal_free(&result->lags);
  long_fft_free(&result->fft);
}
