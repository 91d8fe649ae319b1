// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A drop-out in the recorder leaves a splice. One in the player is blurred by the room, but all the
// frequencies that were played after it arrive earlier or later than those before.

#include "impulse/dropout_check.h"

#include "impulse/band_onsets.h"
#include "progress/clock_text.h"

enum { SIDE = 3 };

/// Loudspeakers have steps too, between their drivers. With no glitch to bear it out, a step must
/// be longer than theirs.
static const double min_lone_step_s = 0.001;
static const double min_lone_cycles = 5.0;

/// The step across the bands `band` and `band + 1`, or 0 if their neighbours disagree too much.
static double step_at(const BandOnsets* onsets, int band) {
  double least[2] = {HUGE_VAL, HUGE_VAL};
  double most[2] = {-HUGE_VAL, -HUGE_VAL};
  for (int i = band - SIDE; i <= band + 1 + SIDE; ++i) {
    const int side = i > band;
    if (i < 0 || i >= onsets->count || i == band || i == band + 1) {
      continue;
    }
    if (isnan(onsets->lags[i])) {
      return 0.0;
    }
    least[side] = fmin(least[side], onsets->lags[i]);
    most[side] = fmax(most[side], onsets->lags[i]);
  }
  const double step = fmax(least[0] - most[1], least[1] - most[0]);
  const double spread = most[0] - least[0] + most[1] - least[1];
  return step > 2.0 * spread + 1.0 / onsets->centres[band] ? step : 0.0;
}

static const Glitch* strongest_between(const Glitches* glitches, double from, double to,
                                       bool must_be_splice) {
  const Glitch* strongest = NULL;
  for (size_t i = 0; i < glitches->count; ++i) {
    const Glitch* const glitch = &glitches->list[i];
    if (((double)glitch->frame - from) * ((double)glitch->frame - to) <= 0.0 &&
        (!must_be_splice || glitch->kind == GLITCH_SPLICE) &&
        (!strongest || glitch->strength > strongest->strength)) {
      strongest = glitch;
    }
  }
  return strongest;
}

/// The frame of the recording at which the onsets step, or NaN.
static double find_step(const Stimulus* stimulus, const BandOnsets* onsets,
                        const Glitches* glitches, uint32_t rate) {
  double sum = 0.0;
  int count = 0;
  for (int band = 1; band + 2 < onsets->count; ++band) {
    const double step = step_at(onsets, band);
    const double above =
        onsets->lags[band - 1] + stimulus_time(stimulus, onsets->centres[band - 1]);
    const double below =
        onsets->lags[band + 2] + stimulus_time(stimulus, onsets->centres[band + 2]);
    const Glitch* const glitch =
        step > 0.0 ? strongest_between(glitches, below, above, false) : NULL;
    if (glitch) {
      return (double)glitch->frame;
    }
    if (step > min_lone_step_s * rate && step * onsets->centres[band] > min_lone_cycles &&
        band >= SIDE && band + 1 + SIDE < onsets->count) {
      sum += 0.5 * (above + below);
      ++count;
    }
  }
  return count > 0 ? sum / count : (double)NAN;
}

bool dropout_check(const Deconvolution* result, const Passes* passes, const Glitches* glitches,
                   uint32_t rate, Error* error) {
  const Stimulus* const stimulus = &result->stimulus;
  const double span = stimulus_span(stimulus);
  Spectrum spectrum = {0};
  bool done = spectrum_init(&spectrum, passes_excerpt(stimulus, 0, rate).frames, error);
  for (size_t i = 0; done && i < passes->count; ++i) {
    // A sweep may start and end abruptly, and so may its first echoes.
    const double peak = (double)passes->list[i].peak;
    const Glitch* const splice = strongest_between(glitches, peak + stimulus->start + 0.03 * span,
                                                   peak + stimulus->end - 0.02 * span, true);
    const BandOnsets onsets = band_onsets_find(&spectrum, result, passes->list[i].peak, rate);
    const double frame =
        splice ? (double)splice->frame : find_step(stimulus, &onsets, glitches, rate);
    done = isnan(frame) ||
           error_fail(error,
                      "has a drop-out at %s (%.2f s), which would spoil the response; record it "
                      "again, with a larger buffer",
                      clock_text(fmax(frame, 0.0) / rate, 2).text, frame / rate);
  }
  spectrum_free(&spectrum);
  return done;
}
