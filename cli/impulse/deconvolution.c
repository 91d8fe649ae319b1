// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Regularised division of spectra, within the stimulus's band.

#include "impulse/deconvolution.h"

#include <complex.h>
#include <math.h>

enum { STEPS_IN_OCTAVE = 48, OCTAVES = 20, STEPS = STEPS_IN_OCTAVE * OCTAVES };

static const double complex unit_i = (double complex)I;

static void keep_louder_channel(Signal* signal) {
  double balance = 0.0;
  for (size_t i = 0; i < signal->length; ++i) {
    balance += (double)(fabsf(signal->frames[i].r) - fabsf(signal->frames[i].i));
  }
  for (kiss_fft_cpx* x = signal->frames; x < signal->frames + signal->length; ++x) {
    *x = (kiss_fft_cpx){balance >= 0.0 ? x->r : x->i, 0.0f};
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

static double mean_power(const Signal* spectrum, int step) {
  const size_t first = (size_t)(step_frequency(step) * (double)spectrum->length);
  const size_t last = (size_t)(step_frequency(step - 1) * (double)spectrum->length);
  double sum = 0.0;
  for (size_t bin = first; bin <= last; ++bin) {
    sum += power_of(spectrum->frames[bin]);
  }
  return sum / (double)(last - first + 1);
}

/// The band is where the power for each hertz, or that for each octave, is within 9 dB of its most.
/// Returns the least power in it.
static double find_band(const Signal* stimulus, Band* band) {
  double powers[STEPS];
  double most_in_hertz = 0.0;
  double most_in_octave = 0.0;
  for (int step = 1; step < STEPS; ++step) {
    powers[step] = mean_power(stimulus, step);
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
  const double fade = sin(M_PI_2 * fmin(1.0, 10.0 * (1.0 - frequency / band.high)));
  const double complex s = unit_i * frequency / band.low;
  return fade * fade * s * s * s * s /
         ((s * s + 2.0 * cos(M_PI / 8.0) * s + 1.0) * (s * s + 2.0 * sin(M_PI / 8.0) * s + 1.0));
}

static double complex complex_of(kiss_fft_cpx x) {
  return (double)x.r + unit_i * (double)x.i;
}

static void divide(Deconvolution* result, const Signal* stimulus, double floor) {
  Signal* const spectrum = &result->spectrum;
  for (size_t bin = 0; bin < spectrum->length; ++bin) {
    const double complex filter = band_filter(result->band, signal_frequency(spectrum, bin));
    const double complex quotient =
        complex_of(spectrum->frames[bin]) * conj(complex_of(stimulus->frames[bin])) *
        (2 * bin < spectrum->length ? filter : conj(filter)) /
        ((power_of(stimulus->frames[bin]) + floor) * (double)spectrum->length);
    spectrum->frames[bin] = (kiss_fft_cpx){(float)creal(quotient), (float)cimag(quotient)};
  }
}

/// Cross-correlation by phase alone, with each octave given the same weight. No tone, hum or knock
/// can then stand out as a recording of the stimulus does.
static double crest_of_phase(Deconvolution* result, Signal* scratch) {
  const Signal* const spectrum = &result->spectrum;
  for (size_t bin = 0; bin < spectrum->length; ++bin) {
    const double frequency = signal_frequency(spectrum, bin);
    const double power = power_of(spectrum->frames[bin]);
    const bool counts = frequency >= result->band.low && power > 0.0;
    scratch->frames[bin] =
        scaled(spectrum->frames[bin], counts ? 1.0 / sqrt(power * frequency) : 0);
  }
  kiss_fft(result->inverse, scratch->frames, result->lags.frames);
  double peak = 0.0;
  double sum = 0.0;
  for (size_t i = 0; i < result->lags.length; ++i) {
    peak = fmax(peak, power_of(result->lags.frames[i]));
    sum += power_of(result->lags.frames[i]);
  }
  return sum > 0.0 ? 10.0 * log10(peak * (double)result->recorded_frames / sum) : 0.0;
}

bool deconvolve(Deconvolution* result, Signal* recording, Signal* stimulus, Error* error) {
  result->recorded_frames = recording->length;
  result->played_frames = stimulus->length;
  remove_offset(recording);
  keep_louder_channel(stimulus);

  const int size = kiss_fft_next_fast_size((int)(recording->length + stimulus->length));
  if (!signal_resize(recording, (size_t)size, error) ||
      !signal_resize(stimulus, (size_t)size, error) ||
      !signal_resize(&result->spectrum, (size_t)size, error) ||
      !signal_resize(&result->lags, (size_t)size, error)) {
    return false;
  }
  kiss_fft_cfg forward = kiss_fft_alloc(size, 0, NULL, NULL);
  if (!forward) {
    return error_no_memory(error);
  }
  Signal* const played = recording; // Its memory is free once it has been transformed.
  kiss_fft(forward, recording->frames, result->spectrum.frames);
  kiss_fft(forward, stimulus->frames, played->frames);
  kiss_fft_free(forward);
  result->inverse = kiss_fft_alloc(size, 1, NULL, NULL);
  if (!result->inverse) {
    return error_no_memory(error);
  }

  divide(result, played, 1e-5 * find_band(played, &result->band));
  result->crest_db = crest_of_phase(result, stimulus);
  kiss_fft(result->inverse, result->spectrum.frames, result->lags.frames);
  return true;
}

void deconvolution_free(Deconvolution* result) {
  signal_free(&result->spectrum);
  signal_free(&result->lags);
  kiss_fft_free(result->inverse);
}
