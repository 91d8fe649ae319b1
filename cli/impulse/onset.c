// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds the peak, and then the first sound that leads up to it.

#include "impulse/onset.h"

#include "base/counts.h"
#include "impulse/envelope.h"

/// How long the band's upper edge rings, in its cycles: just under 2 ms at 20 kHz.
static const double ringing_cycles = 39.0;

static double power_at(const Signal* lags, int64_t lag) {
  return power_of(signal_at(lags, lag));
}

/// In a large room with no direct sound, the peak comes well after the sound has built up.
static int64_t foot_of_peak(const Signal* lags, int64_t peak, int64_t window, int64_t earliest,
                            double noise) {
  const double least = fmax(0.01 * signal_mean_power(lags, peak, (size_t)window), 10.0 * noise);
  int64_t foot = peak;
  while (foot - window > earliest &&
         signal_mean_power(lags, foot - window, (size_t)window) > least) {
    foot -= window;
  }
  return foot;
}

/// Whether a later and stronger sound accounts for this one. The edges of the band ring ahead of
/// it, under a hyperbola.
static bool is_ringing(const Signal* lags, int64_t lag, Band band, int64_t stride) {
  const double power = power_at(lags, lag);
  const int64_t reach = (int64_t)(2.0 * ringing_cycles / band.high);
  for (int64_t ahead = stride; ahead <= reach; ahead += stride) {
    const double bound = fmin(1.0, 0.5 / ((band.high - band.low) * (double)ahead));
    if (bound * bound * power_at(lags, lag + ahead) > power) {
      return true;
    }
  }
  return false;
}

/// The first crest from `lag` on that has a power of `least` and is a sound of its own.
static int64_t first_crest(const Signal* lags, int64_t lag, int64_t peak, double least, Band band) {
  const int64_t stride = (int64_t)(0.05 / band.high) + 1;
  while (lag < peak && (power_at(lags, lag) < least || is_ringing(lags, lag, band, stride))) {
    lag += stride;
  }
  return lag < peak ? signal_peak(lags, lag - stride + 1, lag + stride) : peak;
}

static double between_frames(const Signal* lags, int64_t crest) {
  const double before = sqrt(power_at(lags, crest - 1));
  const double after = sqrt(power_at(lags, crest + 1));
  const double bend = 2.0 * sqrt(power_at(lags, crest)) - before - after;
  return (double)crest + (bend > fabs(after - before) ? 0.5 * (after - before) / bend : 0.0);
}

/// A loudspeaker's second swing is often its largest, so the first of half that size decides.
static int polarity_at(const Signal* lags, int64_t start, Band band) {
  const int64_t peak = signal_peak(lags, start, start + (int64_t)(ringing_cycles / band.high));
  const Complex swing =
      signal_at(lags, first_crest(lags, start, peak, 0.25 * power_at(lags, peak), band));
  return side_of(swing, fabsf(swing.i) > 1.001f * fabsf(swing.r)) < 0.0f ? -1 : 1;
}

bool onset_find(Onset* onset, const Average* average, const Signal* lags, Error* error) {
  const Band band = average->stimulus->band;
  DecayEnvelope envelope = {0};
  if (!envelope_measure(&envelope, lags, (FrameRange){0},
                        average_recorded(average, (Band){0.5 * band.high, band.high}),
                        average->rate / 40, error)) {
    return false;
  }
  const double noise = envelope.noise;
  envelope_free(&envelope);

  // Over ten octaves, the second harmonic lies a tenth of the sweep's length ahead. The search
  // starts half as far ahead, and first learns what is left there of that harmonic's tail.
  const double span = stimulus_span(average->stimulus);
  const int64_t reach = (int64_t)fmin(span / 20.0, (double)average->peak / 4.0) + 1;
  const int64_t window = reach / 5 + 1;
  const int64_t peak = signal_peak(lags, average->peak - reach, average->peak + reach);
  const int64_t earliest = (int64_t)fmax((double)peak - 0.5 * span, 2.0 * (double)reach);
  const int64_t from = foot_of_peak(lags, peak, window, earliest, noise) - reach;
  const double before = signal_mean_power(lags, from, (size_t)window);
  const double top = power_at(lags, peak);
  const double least = fmin(fmax(1e-4 * top, 30.0 * fmax(noise, before)), 0.25 * top);
  const int64_t crest = first_crest(lags, from, peak, least, band);
  const int64_t start = first_crest(lags, crest, peak, 0.01 * top, band);
  *onset = (Onset){.frame = (size_t)crest,
                   .time = between_frames(lags, crest),
                   .lead_in = at_most((size_t)(ringing_cycles / band.high), (size_t)reach),
                   .start = (size_t)start,
                   .polarity = polarity_at(lags, start, band),
                   .noise_db = 10.0 * log10(noise / top)};
  return true;
}
