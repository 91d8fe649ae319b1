// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// An arrival is a leap in the lags, at least a sweep's length from any stronger one. It is a whole
// pass if it lies within the recording, reaches the sweep's last frequencies, and is like the
// first.

#include "impulse/passes.h"

#include "base/counts.h"

#include <stdlib.h>

enum { CELLS_IN_SPAN = 80 };

static const double min_correlation = 0.7;

/// Under this share of a pass's energy, its last band was filtered out and tells nothing.
static const double min_last_share = 1e-4;

/// What comes sooner than this after a short stimulus is an echo.
static const double min_apart_s = 0.25;

typedef struct {
  int64_t peak;
  double power;
  double energy;
  double last_energy; ///< In the band with which the sweep ends
  bool is_candidate;
} Arrival;

typedef struct {
  const Deconvolution* result;
  uint32_t rate;
  Arrival* arrivals; ///< In the order of time
  size_t count;
  Spectrum first;
  Spectrum other;
} PassFinder;

SignalExcerpt passes_excerpt(const Stimulus* stimulus, int64_t peak, uint32_t rate) {
  const size_t reach = (size_t)fmin(0.6 * rate, 0.3 * stimulus_span(stimulus)) + 64;
  return (SignalExcerpt){peak - (int64_t)reach, 2 * reach, reach / 8};
}

/// Arrivals are told by the cells' peaks. Ahead of a leap lies a quiet time, after its harmonics.
static bool is_arrival(const Arrival* cells, size_t count, size_t cell, double top) {
  const double power = cells[cell].power;
  const size_t reach = CELLS_IN_SPAN * 9 / 10;
  for (size_t i = cell - at_most(cell, reach); i < at_most(cell + reach, count); ++i) {
    if (i < cell ? cells[i].power >= power : cells[i].power > power) {
      return false;
    }
  }
  double quiet = HUGE_VAL;
  for (size_t i = cell - at_most(cell, reach / 4); i < cell; ++i) {
    quiet = fmin(quiet, cells[i].power);
  }
  return power == top || (power > 1e-4 * top && power > 30.0 * quiet);
}

static bool find_arrivals(PassFinder* finder, Error* error) {
  const Deconvolution* const result = finder->result;
  const double span = fmax(stimulus_span(&result->stimulus), min_apart_s * finder->rate);
  const size_t cell_frames = (size_t)span / CELLS_IN_SPAN + 1;
  const size_t count = (result->lags.length + cell_frames - 1) / cell_frames;
  Arrival* const cells = calloc(count, sizeof(Arrival));
  finder->arrivals = calloc(count, sizeof(Arrival));
  if (!cells || !finder->arrivals) {
    free(cells);
    error_no_memory(error);
    return false;
  }
  const int64_t end = (int64_t)result->recorded_frames;
  int64_t lag = end - (int64_t)result->lags.length;
  double top = 0.0;
  for (size_t i = 0; i < count; ++i, lag += (int64_t)cell_frames) {
    cells[i].peak =
        signal_peak(&result->lags, lag, lag + (int64_t)at_most((size_t)(end - lag), cell_frames));
    cells[i].power = signal_power_at(&result->lags, cells[i].peak);
    top = fmax(top, cells[i].power);
  }
  for (size_t i = 0; i < count; ++i) {
    if (is_arrival(cells, count, i, top)) {
      cells[i].is_candidate = cells[i].power > 0.05 * top;
      finder->arrivals[finder->count++] = cells[i];
    }
  }
  free(cells);
  return true;
}

static void take_excerpt(const PassFinder* finder, Spectrum* spectrum, int64_t peak) {
  spectrum_take(spectrum, &finder->result->lags,
                passes_excerpt(&finder->result->stimulus, peak, finder->rate));
}

/// How much of the sweep lies outside the recording, beyond what a late peak may account for.
static double missing_frames(const PassFinder* finder, const Arrival* arrival) {
  return deconvolution_missing_frames(finder->result, (double)arrival->peak,
                                      0.005 * stimulus_span(&finder->result->stimulus));
}

static void keep_most_complete(PassFinder* finder) {
  Arrival* const end = finder->arrivals + finder->count;
  double least = HUGE_VAL;
  for (const Arrival* each = finder->arrivals; each < end; ++each) {
    least = each->is_candidate ? fmin(least, missing_frames(finder, each)) : least;
  }
  for (Arrival* each = finder->arrivals; each < end; ++each) {
    each->is_candidate = each->is_candidate && missing_frames(finder, each) == least;
  }
}

/// A pass that was stopped lacks its last frequencies, and one at another level has its own gain.
static void keep_strongest(PassFinder* finder) {
  const Stimulus* const stimulus = &finder->result->stimulus;
  const Band band = stimulus->band;
  const bool falls = stimulus_time(stimulus, band.low) > stimulus_time(stimulus, band.high);
  const SpectrumBand last = {.centre = falls ? band.low : band.high, .octaves = 0.5};
  const size_t length = finder->other.bins.length;
  Arrival* const end = finder->arrivals + finder->count;
  Arrival best = {0};
  for (Arrival* each = finder->arrivals; each < end; ++each) {
    if (each->is_candidate) {
      take_excerpt(finder, &finder->other, each->peak);
      each->energy = signal_mean_power(&finder->other.bins, 0, length);
      each->last_energy =
          fmax(signal_mean_power(spectrum_invert_band(&finder->other, last), 0, length),
               min_last_share * each->energy);
      best = each->energy * each->last_energy >= best.energy * best.last_energy ? *each : best;
    }
  }
  for (Arrival* each = finder->arrivals; each < end; ++each) {
    each->is_candidate = each->is_candidate && each->energy >= 0.7 * best.energy &&
                         each->last_energy >= 0.7 * best.last_energy;
  }
}

static void list_passes(Passes* passes, PassFinder* finder) {
  passes->clear_frames = passes->lead_frames = HUGE_VAL;
  for (size_t i = 0; i < finder->count; ++i) {
    const Arrival* const arrival = &finder->arrivals[i];
    if (!arrival->is_candidate) {
      continue;
    }
    Pass pass = {arrival->peak, {.correlation = 1.0}};
    take_excerpt(finder, passes->count == 0 ? &finder->first : &finder->other, pass.peak);
    if (passes->count > 0) {
      pass.alignment =
          alignment_find(&finder->first, &finder->other, finder->result->stimulus.band.low);
    } else if (i > 0) {
      passes->lead_frames = (double)(pass.peak - arrival[-1].peak);
    }
    if (pass.alignment.correlation >= min_correlation) {
      passes->list[passes->count++] = pass;
      if (i + 1 < finder->count) {
        passes->clear_frames = fmin(passes->clear_frames, (double)(arrival[1].peak - pass.peak));
      }
    }
  }
}

bool passes_find(Passes* passes, const Deconvolution* result, uint32_t rate, Error* error) {
  PassFinder finder = {.result = result, .rate = rate};
  const size_t frames = passes_excerpt(&result->stimulus, 0, rate).frames;
  bool done = find_arrivals(&finder, error) && spectrum_init(&finder.first, frames, error) &&
              spectrum_init(&finder.other, frames, error);
  passes->list = calloc(finder.count + 1, sizeof(Pass));
  if (done && passes->list) {
    keep_most_complete(&finder);
    keep_strongest(&finder);
    list_passes(passes, &finder);
  } else if (done) {
    done = error_no_memory(error);
  }
  free(finder.arrivals);
  spectrum_free(&finder.first);
  spectrum_free(&finder.other);
  return done;
}
