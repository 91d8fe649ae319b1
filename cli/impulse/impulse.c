// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The steps from a recording to a response.

#include "impulse/impulse.h"

#include "base/audio_shape.h"
#include "impulse/clipping.h"
#include "impulse/drift.h"
#include "impulse/dropout_check.h"
#include "impulse/mismatch_check.h"
#include "impulse/single_pass_drift.h"
#include "impulse/tail.h"

#include <stdlib.h>

/// The highest of a million lags of noise lies under 15 dB. A long tail spreads a true match out,
/// but leaves it higher than this.
static const double min_crest_db = 18.5;

/// Noise has -2.5 dB, and what is played three times has -4.8 dB.
static const double min_flatness_db = -4.5;

typedef struct {
  Deconvolution result;
  Glitches glitches;
  Passes passes;
  double drift;
  Average average;
  Signal lags; ///< The average's
} Recovery;

static bool is_silent(const Signal* signal) {
  return signal->length == 0 || signal_mean_power(signal, 0, signal->length) == 0.0;
}

/// Takes over what was played, and refuses it unless it can give a response.
static bool prepare(Deconvolution* result, Signal* played, size_t recorded_frames, Error* error) {
  if (is_silent(played)) {
    return error_fail(error, "cannot be matched with silence; give the sweep that was played");
  }
  if (!deconvolution_init(result, played, recorded_frames, error)) {
    return false;
  }
  const Stimulus* const stimulus = &result->stimulus;
  if (stimulus->band.high <= 1.1 * stimulus->band.low) {
    return error_fail(error, "cannot be matched with a steady tone; play a sweep");
  }
  return stimulus->flatness_db >= min_flatness_db ||
         error_fail(error, "cannot be matched with a sound that repeats or has gaps in its "
                           "spectrum, as tones and bursts do; play a sweep or noise");
}

bool impulse_check_length(const char* what, uint64_t frames, uint32_t rate, Error* error) {
  return frames == FRAMES_UNKNOWN || frames <= IMPULSE_MAX_FRAMES ||
         error_fail(error, "%s is too long: at %u Hz, the most is %u s", what, rate,
                    IMPULSE_MAX_FRAMES / rate);
}

bool impulse_check_stimulus(const Signal* played, size_t recorded_frames, Error* error) {
  Deconvolution trial = {0};
  Signal copy = {0};
  const bool is_usable = signal_copy(&copy, played, (FrameRange){0, played->length}, error) &&
                         prepare(&trial, &copy, recorded_frames, error);
  signal_free(&copy);
  deconvolution_free(&trial);
  return is_usable;
}

/// Only a sweep is smooth enough for glitches to show, and only while it is not clipped.
static bool divide(Recovery* recovery, Measurement* measurement, bool is_clipped, Error* error) {
  Deconvolution* const result = &recovery->result;
  Signal* const recording = &measurement->recording;
  return prepare(result, &measurement->played, recording->length, error) &&
         (!result->stimulus.is_sweep || is_clipped ||
          glitches_find(&recovery->glitches, recording, measurement->rate, error)) &&
         deconvolve(result, recording, error) &&
         (result->crest_db >= min_crest_db ||
          error_fail(error, "has no sweep in it that matches; give the chain that was played, "
                            "with the same settings, or its file as --reference"));
}

static bool find_drift(Recovery* recovery, const Measurement* measurement, Error* error) {
  if (measurement->has_one_clock || !recovery->result.stimulus.is_sweep) {
    recovery->drift = measurement->has_one_clock ? 0.0 : (double)NAN;
    return true;
  }
  recovery->drift = drift_between_passes(&recovery->passes, measurement->cycle_frames);
  return !isnan(recovery->drift) || single_pass_drift(&recovery->drift, &recovery->result,
                                                      recovery->passes.list[0].peak, error);
}

static bool combine_passes(Recovery* recovery, const Measurement* measurement, Error* error) {
  const Deconvolution* const result = &recovery->result;
  const uint32_t rate = measurement->rate;
  recovery->average = (Average){.stimulus = &result->stimulus, .rate = rate};
  return passes_find(&recovery->passes, result, rate, error) &&
         (!result->stimulus.is_sweep ||
          (mismatch_check(result, recovery->passes.list[0].peak, rate, error) &&
           dropout_check(result, &recovery->passes, &recovery->glitches, rate, error))) &&
         find_drift(recovery, measurement, error) &&
         average_passes(&recovery->average, result, &recovery->passes, recovery->drift,
                        (size_t)IMPULSE_MAX_RESPONSE_S * rate, error);
}

static void describe(Impulse* impulse, const Recovery* recovery, Onset onset, double cycle_frames) {
  const double lag = (double)recovery->average.origin + onset.time;
  impulse->band = recovery->result.stimulus.band;
  impulse->lead_frames = onset.time - (double)(onset.frame - onset.lead_in);
  impulse->has_start = onset.is_certain;
  impulse->delay_s = onset.is_certain ? lag / impulse->rate : (double)NAN;
  impulse->drift_ppm = 1e6 * recovery->drift;
  // A later pass of a loop starts at another phase than the first, which alone is known.
  const bool is_later_pass = fabs(recovery->passes.lead_frames / cycle_frames - 1.0) < 0.01;
  impulse->polarity = is_later_pass || !onset.is_certain ? (double)NAN : onset.polarity;
  impulse->passes = recovery->passes.count;
  const double missing = deconvolution_missing_frames(&recovery->result, lag, 0.0);
  impulse->missing_s = onset.is_certain ? missing / impulse->rate : (double)NAN;
  impulse->noise_db = onset.noise_db;
  for (size_t i = 0; i < recovery->glitches.count; ++i) {
    // Behind a high-pass, a sweep's own start is all that is heard of its bass.
    const Glitch* const glitch = &recovery->glitches.list[i];
    const bool is_start = fabs((double)glitch->frame - lag) < 0.002 * impulse->rate;
    impulse->clicks += glitch->kind == GLITCH_CLICK && !is_start;
  }
}

/// Only the response gets the high-pass's phase, which would move the delay and the figures. Those
/// are taken from the whole decay, however short the response is to be.
static bool extract(Impulse* impulse, Recovery* recovery, double cycle_frames, size_t frames,
                    Error* error) {
  Average* const average = &recovery->average;
  Signal* const response = &impulse->response;
  Onset onset;
  if (!spectrum_invert(&average->spectrum, &recovery->lags, error) ||
      !onset_find(&onset, average, &recovery->lags, error)) {
    return false;
  }
  describe(impulse, recovery, onset, cycle_frames);
  spectrum_filter(&average->spectrum, band_phase, &impulse->band);
  const size_t max_frames = (size_t)IMPULSE_MAX_RESPONSE_S * impulse->rate;
  return tail_extract(response, average, onset, max_frames, error) &&
         acoustics_measure(&impulse->acoustics, average, &recovery->lags, onset, response->length,
                           error) &&
         (frames == 0 || tail_set_length(response, frames, error));
}

bool impulse_recover(Impulse* impulse, Measurement* measurement, size_t frames, Error* error) {
  if (is_silent(&measurement->recording)) {
    return error_fail(error, "is silent, so it has no sweep in it");
  }
  impulse->rate = measurement->rate;
  impulse->clipped_samples = clipping_count(&measurement->recording);
  Recovery recovery = {0};
  bool done = divide(&recovery, measurement, impulse->clipped_samples > 0, error) &&
              combine_passes(&recovery, measurement, error);
  deconvolution_free(&recovery.result);
  done = done && extract(impulse, &recovery, measurement->cycle_frames, frames, error);
  spectrum_free(&recovery.average.spectrum);
  signal_free(&recovery.lags);
  free(recovery.passes.list);
  free(recovery.glitches.list);
  return done;
}
