// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Regularised division of spectra, within the stimulus's band.

#include "impulse/deconvolution.h"

#include "base/counts.h"

/// An offset would become a step at each end, once the signal is padded.
static void remove_offset(Signal* signal) {
  Pair sum = {0};
  for (size_t i = 0; i < signal->length; ++i) {
    sum += pair_of_frame(signal->frames[i]);
  }
  const Pair mean = sum / (double)signal->length;
  for (size_t i = 0; i < signal->length; ++i) {
    signal->frames[i].r -= (float)mean[0];
    signal->frames[i].i -= (float)mean[1];
  }
}

/// Above the band, a higher floor keeps what little was played there from raising the noise.
static Complex quotient_at(const Stimulus* stimulus, double frequency, Complex recorded,
                           Complex played, double scale) {
  const double floor = (frequency > stimulus->band.high ? 1e-3 : 1e-5) * stimulus->min_power;
  const Complex product = {recorded.r * played.r + recorded.i * played.i,
                           recorded.i * played.r - recorded.r * played.i};
  return scaled(product,
                scale * band_gain_at(stimulus->band, frequency) / (power_of(played) + floor));
}

/// The phase alone, with each octave given the same weight.
static Complex phase_at(Band band, double frequency, Complex x) {
  const double power = power_of(x);
  return scaled(x, frequency >= band.low && power > 0.0 ? 1.0 / sqrt(power * frequency) : 0.0);
}

/// The quotient takes the recording's place, and its phase that of what was played.
static void divide(Deconvolution* result) {
  Complex* recorded = result->lags.frames;
  Complex* played = result->played.frames;
  const size_t length = result->lags.length;
  const double scale = 1.0 / (double)length;
  for (size_t row = 0; row < result->fft.rows; ++row) {
    for (size_t bin = row; bin < length; bin += result->fft.rows, ++recorded, ++played) {
      const double frequency = (double)at_most(bin, length - bin) * scale;
      *recorded = quotient_at(&result->stimulus, frequency, *recorded, *played, scale);
      *played = phase_at(result->stimulus.band, frequency, *recorded);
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

bool deconvolution_init(Deconvolution* result, Signal* played, size_t recorded_frames,
                        Error* error) {
  result->recorded_frames = recorded_frames;
  result->played = *played;
  *played = (Signal){0};
  const size_t length = long_fft_length(recorded_frames + result->played.length);
  return (long_fft_init(&result->fft, length, cpu_best_path()) || error_no_memory(error)) &&
         stimulus_analyze(&result->stimulus, &result->played, &result->fft, error);
}

bool deconvolve(Deconvolution* result, Signal* recording, Error* error) {
  remove_offset(recording);
  result->lags = *recording;
  *recording = (Signal){0};
  if (!signal_resize(&result->lags, result->played.length, error)) {
    return false;
  }
  long_fft_forward(&result->fft, result->lags.frames);
  divide(result);
  long_fft_inverse(&result->fft, result->played.frames);
  result->crest_db = crest_db(&result->played, result->recorded_frames);
  signal_free(&result->played);
  long_fft_inverse(&result->fft, result->lags.frames);
  return true;
}

double deconvolution_missing_frames(const Deconvolution* result, double lag, double slack) {
  const double early = -lag - result->stimulus.start;
  const double late = lag + result->stimulus.end - (double)result->recorded_frames;
  return fmax(0.0, early - slack) + fmax(0.0, late - slack);
}

void deconvolution_free(Deconvolution* result) {
  signal_free(&result->played);
  signal_free(&result->lags);
  long_fft_free(&result->fft);
}
