// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A sweep of nearly the same speed still gives a peak. But each band then arrives later, or
// earlier, in proportion to its time in the sweep. No filter's delay follows such a line for long.

#include "impulse/mismatch_check.h"

#include "impulse/band_onsets.h"
#include "impulse/drift.h"

/// Three octaves. Over two, the delay of a reverb plate is too much like a line.
enum { STEPS = 9 };

/// How far each step's slope may be from that of the whole line, as a share of it.
static const double slope_tolerance = 0.3;

/// Of the lowest band. A filter delays the bands by less than this, against each other.
static const double min_cycles = 5.0;

/// The change in delay for each frame of the sweep.
static double slope_between(const BandOnsets* onsets, const Stimulus* stimulus, int high, int low) {
  return (onsets->lags[high] - onsets->lags[low]) /
         (stimulus_time(stimulus, onsets->centres[high]) -
          stimulus_time(stimulus, onsets->centres[low]));
}

static bool is_line_from(const BandOnsets* onsets, const Stimulus* stimulus, int high) {
  const int low = high + STEPS;
  const double slope = slope_between(onsets, stimulus, high, low);
  const double cycles = fabs(onsets->lags[high] - onsets->lags[low]) * onsets->centres[low];
  bool is_line = fabs(slope) > 2.0 * MAX_DRIFT && cycles > min_cycles;
  for (int band = high; is_line && band < low; ++band) {
    is_line = fabs(slope_between(onsets, stimulus, band, band + 1) / slope - 1.0) < slope_tolerance;
  }
  return is_line;
}

bool mismatch_check(const Deconvolution* result, int64_t peak, uint32_t rate, Error* error) {
  Spectrum spectrum = {0};
  bool done = spectrum_init(&spectrum, passes_excerpt(&result->stimulus, 0, rate).frames, error);
  const BandOnsets onsets =
      done ? band_onsets_find(&spectrum, result, peak, rate) : (BandOnsets){0};
  spectrum_free(&spectrum);
  for (int high = 0; done && high + STEPS < onsets.count; ++high) {
    done =
        !is_line_from(&onsets, &result->stimulus, high) ||
        error_fail(error, "has a sweep of another length or range in it; give the chain that was "
                          "played, with the same settings, or its file as --reference");
  }
  return done;
}
