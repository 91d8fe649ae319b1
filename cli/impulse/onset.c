// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds the peak, and then the first sound that leads up to it.

#include "impulse/onset.h"

#include "base/counts.h"
#include "impulse/envelope.h"
#include "impulse/roll_off.h"
#include "impulse/search.h"

/// How long the band's upper edge rings, in its cycles: just under 2 ms at 20 kHz.
static const double ringing_cycles = 39.0;

/// In power. The highest of a million frames of noise is 25 times their mean.
static const double min_over_noise = 100.0;

/// Of the peak's power.
static const double faintest_sound = 1e-4;
static const double faintest_in_reverberation = 0.02;
static const double faintest_by_a_pulse = 0.1;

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
  const double power = signal_power_at(lags, lag);
  const int64_t reach = (int64_t)(2.0 * ringing_cycles / band.high);
  for (int64_t ahead = stride; ahead <= reach; ahead += stride) {
    const double bound = fmin(1.0, 0.5 / ((band.high - band.low) * (double)ahead));
    if (bound * bound * signal_power_at(lags, lag + ahead) > power) {
      return true;
    }
  }
  return false;
}

/// The first crest from `lag` on that has a power of `least` and is a sound of its own.
static int64_t first_crest(const Signal* lags, int64_t lag, int64_t peak, double least, Band band) {
  const int64_t stride = (int64_t)(0.05 / band.high) + 1;
  while (lag < peak &&
         (signal_power_at(lags, lag) < least || is_ringing(lags, lag, band, stride))) {
    lag += stride;
  }
  return lag < peak ? signal_peak(lags, lag - stride + 1, lag + stride) : peak;
}

static double between_frames(const Signal* lags, int64_t crest) {
  const ParabolaTop top =
      parabola_top(sqrt(signal_power_at(lags, crest - 1)), sqrt(signal_power_at(lags, crest)),
                   sqrt(signal_power_at(lags, crest + 1)));
  return (double)crest + top.offset;
}

static int sign_at(const Signal* lags, int64_t lag) {
  const Complex swing = signal_at(lags, lag);
  return side_of(swing, louder_side_of(swing)) < 0.0f ? -1 : 1;
}

/// A loudspeaker's second swing is often its largest, so the first of half that size decides.
static int polarity_at(const Signal* lags, int64_t start, Band band) {
  const int64_t peak = signal_peak(lags, start, start + (int64_t)(ringing_cycles / band.high));
  return sign_at(lags, first_crest(lags, start, peak, 0.25 * signal_power_at(lags, peak), band));
}

/// `faintest` is the least power of a first sound, as a share of the peak's.
static bool find_in(Onset* onset, const Average* average, const Signal* lags, Band band,
                    double faintest, Error* error) {
  const FrameRange recorded = average_recorded(average, (Band){0.5 * band.high, band.high});
  double noise = 0.0;
  if (!noise_floor(&noise, lags, recorded, average->rate / ENVELOPE_WINDOWS_IN_SECOND, error)) {
    return false;
  }

  // Over ten octaves, the second harmonic lies a tenth of the sweep's length ahead. The search
  // starts half as far ahead, and first learns what is left there of that harmonic's tail.
  const double span = stimulus_span(average->stimulus);
  const int64_t reach = (int64_t)fmin(span / 20.0, (double)average->peak / 4.0) + 1;
  const int64_t window = reach / 5 + 1;
  const int64_t peak = signal_peak(lags, average->peak - reach, average->peak + reach);
  const int64_t earliest = (int64_t)fmax((double)peak - 0.5 * span, 2.0 * (double)reach);
  const int64_t from = foot_of_peak(lags, peak, window, earliest, noise) - reach;
  const double before = signal_mean_power(lags, from, (size_t)window);
  const double top = signal_power_at(lags, peak);
  const double least = fmin(fmax(faintest * top, 30.0 * fmax(noise, before)), 0.25 * top);
  const int64_t crest = first_crest(lags, from, peak, least, band);
  const int64_t start = first_crest(lags, crest, peak, 0.01 * top, band);
  *onset = (Onset){.frame = (size_t)crest,
                   .time = between_frames(lags, crest),
                   .lead_in = at_most((size_t)(ringing_cycles / band.high), (size_t)reach),
                   .start = (size_t)start,
                   .polarity = polarity_at(lags, start, band),
                   .noise_db = 10.0 * log10(noise / top),
                   .stands_out = top > min_over_noise * noise};
  return true;
}

/// Where the reverberation drowns a subwoofer's direct sound, a later crest may be taken for it.
static bool is_first(const Signal* lags, int64_t crest, Band band) {
  const int64_t cycle = (int64_t)(1.0 / band.high) + 1;
  const int64_t before = signal_peak(lags, crest - 10 * cycle, crest - cycle);
  return signal_power_at(lags, before) < 0.03 * signal_power_at(lags, crest);
}

/// What is left of a steep edge rings ahead of the pulse, so a faint sound must be a pulse too.
static bool find_in_sharpened(Onset* onset, const Average* average, const Sharpened* sharp,
                              Error* error) {
  const Signal* const lags = &sharp->lags;
  if (!find_in(onset, average, lags, sharp->band, faintest_sound, error)) {
    return false;
  }
  const int64_t crest = (int64_t)onset->frame;
  const int64_t reach = (int64_t)(10.0 / sharp->band.high);
  return signal_power_at(lags, crest) >
             10.0 * signal_mean_power(lags, crest - reach, 2 * (size_t)reach) ||
         find_in(onset, average, lags, sharp->band,
                 sharp->is_lone ? faintest_by_a_pulse : faintest_in_reverberation, error);
}

static bool sharpen(Onset* onset, const Average* average, Sharpened* sharp, Error* error) {
  const Onset plain = *onset;
  if (!find_in_sharpened(onset, average, sharp, error)) {
    return false;
  }
  onset->noise_db = plain.noise_db;
  onset->polarity = sign_at(&sharp->lags, (int64_t)onset->frame);
  if (!sharp->is_linear) {
    sharp->is_certain =
        sharp->is_certain &&
        (sharp->is_lone || is_first(&sharp->lags, (int64_t)onset->frame, sharp->band));
    // The start may be off by a part of a cycle, and no sound may be lost for that.
    const double margin = (sharp->is_certain ? 0.5 : 8.0) / sharp->band.high;
    onset->lead_in = at_most((size_t)fmax((double)plain.lead_in, margin), onset->lead_in);
  }
  return true;
}

bool onset_find(Onset* onset, const Average* average, const Signal* lags, Error* error) {
  Sharpened sharp = {0};
  const bool done = find_in(onset, average, lags, average->stimulus->band, faintest_sound, error) &&
                    roll_off_undo(&sharp, average, lags, error) &&
                    (sharp.lags.length == 0 || sharpen(onset, average, &sharp, error));
  onset->is_certain = sharp.is_certain && onset->stands_out;
  signal_free(&sharp.lags);
  return done;
}
