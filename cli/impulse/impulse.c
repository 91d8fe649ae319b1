// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The steps from a recording to a response.

#include "impulse/impulse.h"

#include "base/counts.h"
#include "impulse/clipping.h"
#include "impulse/tail.h"

#include <math.h>

/// The highest of a million lags of noise lies under 15 dB. A long tail spreads a true match out,
/// but leaves it higher than this.
static const double least_crest_db = 18.5;

static double energy_of(const Signal* signal) {
  double energy = 0.0;
  for (size_t i = 0; i < signal->length; ++i) {
    energy += power_of(signal->frames[i]);
  }
  return energy;
}

/// The direct sound is left out, as a strong one would make the room seem drier than it is.
static double decay_frames(const Signal* response, uint32_t rate) {
  const size_t early = at_most(response->length / 20, rate / 50);
  const Signal late = {.frames = response->frames + early, .length = response->length - early};
  const double whole = energy_of(&late);
  double left = whole;
  size_t frames = 0;
  for (size_t i = 0; i < late.length && left > whole * pow(10.0, -2.5); ++i) {
    frames += left < whole * pow(10.0, -0.5);
    left -= power_of(late.frames[i]);
  }
  return 3.0 * (double)frames;
}

static bool extract(Impulse* impulse, Deconvolution* result, uint32_t rate, size_t frames,
                    Error* error) {
  if (!(result->crest_db >= least_crest_db)) {
    return error_fail(error, "has no sweep in it that matches the chain; give the chain that was "
                             "played, with the same settings");
  }
  Onset onset;
  const size_t most_frames = frames > 0 ? frames : (size_t)IMPULSE_MAX_RESPONSE_S * rate;
  if (!onset_find(&onset, result, rate, error) ||
      !tail_extract(&impulse->response, result, onset, most_frames, rate, error)) {
    return false;
  }
  const double end = (double)onset.lag + (double)result->played_frames;
  impulse->delay_s = (double)onset.lag / rate;
  impulse->missing_s =
      fmax(0.0, -impulse->delay_s) + fmax(0.0, end - (double)result->recorded_frames) / rate;
  impulse->low_hz = result->band.low * rate;
  impulse->high_hz = result->band.high * rate;
  impulse->noise_db = onset.noise_db;
  impulse->decay_s = decay_frames(&impulse->response, rate) / rate;
  return frames == 0 || signal_resize(&impulse->response, frames, error);
}

bool impulse_recover(Impulse* impulse, Signal* recording, Signal* stimulus, uint32_t rate,
                     size_t frames, Error* error) {
  if (energy_of(recording) == 0.0) {
    return error_fail(error, "is silent, so it has no sweep in it");
  }
  if (energy_of(stimulus) == 0.0) {
    return error_fail(error, "cannot be matched, as the chain is silent; give the sweep that was "
                             "played");
  }
  impulse->clipped_samples = clipping_count(recording);
  Deconvolution result = {0};
  const bool done = deconvolve(&result, recording, stimulus, error) &&
                    extract(impulse, &result, rate, frames, error);
  deconvolution_free(&result);
  return done;
}
