// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds the peak, and then the first sound that leads up to it.

#include "impulse/onset.h"

#include "impulse/envelope.h"

#include <math.h>

static double power_at(const Deconvolution* result, int64_t lag) {
  return power_of(signal_at(&result->lags, lag));
}

static int64_t strongest_lag(const Deconvolution* result, int64_t first, int64_t end) {
  int64_t strongest = first;
  double most = 0.0;
  for (int64_t lag = first; lag < end; ++lag) {
    if (power_at(result, lag) > most) {
      most = power_at(result, lag);
      strongest = lag;
    }
  }
  return strongest;
}

/// A sweep that loops gives a peak for each pass. The first that was recorded from its start is the
/// best, as the later ones begin in another phase.
static int64_t find_peak(const Deconvolution* result) {
  const int64_t pass = (int64_t)result->played_frames;
  const int64_t slack = pass / 100 + 1;
  const int64_t peak = strongest_lag(result, -pass, (int64_t)result->recorded_frames);
  for (int64_t lag = (peak + pass + slack) % pass - slack; lag < peak || peak < -slack;
       lag += pass) {
    const int64_t other = strongest_lag(result, lag - slack, lag + slack);
    if (4.0 * power_at(result, other) > power_at(result, peak)) {
      return other;
    }
    if (lag > peak) {
      break;
    }
  }
  return peak;
}

static double mean_power(const Deconvolution* result, int64_t first, int64_t frames) {
  return signal_mean_power(&result->lags, first, (size_t)frames);
}

/// In a large room with no direct sound, the peak comes well after the sound has built up.
static int64_t foot_of_peak(const Deconvolution* result, int64_t peak, int64_t window,
                            double noise) {
  const double least = fmax(0.01 * mean_power(result, peak, window), 10.0 * noise);
  int64_t foot = peak;
  while (peak - foot < (int64_t)result->played_frames / 2 &&
         mean_power(result, foot - window, window) > least) {
    foot -= window;
  }
  return foot;
}

bool onset_find(Onset* onset, const Deconvolution* result, uint32_t rate, Error* error) {
  Envelope envelope = {0};
  if (!envelope_measure(&envelope, result, &result->lags, 0, rate, error)) {
    return false;
  }
  const double noise = envelope.noise;
  envelope_free(&envelope);

  // Over ten octaves, the second harmonic lies a tenth of the sweep's length ahead. The search
  // starts half as far ahead, and first learns what is left there of that harmonic's tail.
  const int64_t peak = find_peak(result);
  const int64_t reach = (int64_t)result->played_frames / 20;
  int64_t lag = foot_of_peak(result, peak, reach / 5 + 1, noise) - reach;
  const double before = mean_power(result, lag, reach / 5 + 1);
  const double top = power_at(result, peak);
  const double threshold = fmin(fmax(1e-4 * top, 30.0 * fmax(noise, before)), 0.25 * top);
  while (power_at(result, lag) < threshold) {
    ++lag;
  }
  const double lead_in = fmin(20.0 / result->band.high, (double)reach);
  *onset = (Onset){lag, (size_t)lead_in, 10.0 * log10(noise / top)};
  return true;
}
