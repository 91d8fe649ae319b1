// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Predicted forwards, a recording first goes wrong at a glitch's first frame, and predicted
// backwards at its last. A click lies between the two. At a splice they pass each other, as the
// frames on both sides of it are sound.

#include "impulse/glitches.h"

#include "base/counts.h"
#include "impulse/prediction.h"

#include <stdlib.h>
#include <string.h>

enum {
  BLOCK = PREDICTION_BLOCK,
  REACH = PREDICTION_MAX_GAP,
  MARGIN = 2 * PREDICTION_ORDER,
  MAX_HISTORY = 64,
  MIN_SILENCE = 16,
};

/// Distortion makes errors in every cycle, so a glitch must stand out from a whole cycle of 20 Hz.
static const double history_s = 0.06;

/// In power, of the highest error in that history.
static const double found_over_usual = 16.0;
static const double edge_over_usual = 3.0;

static double error_power(const Predictor* predictor, const Complex* frame, ptrdiff_t direction) {
  const Pair error = predictor_error(predictor, frame, direction);
  return error[0] * error[0] + error[1] * error[1];
}

static double highest_error(const Predictor* predictor, const Complex* frames, size_t count) {
  double highest = 0.0;
  for (size_t i = 0; i < count; ++i) {
    const double power = error_power(predictor, frames + i, -1);
    highest = power > highest ? power : highest;
  }
  return highest;
}

static bool is_silent(Complex* frames) {
  return signal_mean_power(&(Signal){frames, MIN_SILENCE, 0}, 0, MIN_SILENCE) == 0.0;
}

/// A click that is too faint to show its edges must not explain the error, nor can a splice leap
/// further than from crest to trough.
static bool is_splice(const Predictor* predictor, const Complex* frame, double usual) {
  double tap = 0.0;
  for (size_t k = 0; k <= PREDICTION_ORDER; ++k) {
    tap = fmax(tap, fabs(predictor->taps[k]));
  }
  return highest_error(predictor, frame, MARGIN) > 4.0 * tap * tap * edge_over_usual * usual &&
         error_power(predictor, frame, -1) < 16.0 * predictor->power;
}

/// The second try has a predictor from around the click itself, now that it is nearly gone.
static bool repair(const Predictor* predictor, Complex* click, size_t frames, double usual) {
  Complex saved[REACH];
  memcpy(saved, click, frames * sizeof(Complex));
  predictor_interpolate(predictor, click, frames);
  if (highest_error(predictor, click, frames + MARGIN) > edge_over_usual * usual) {
    memcpy(click, saved, frames * sizeof(Complex));
    return false;
  }
  const Predictor nearer = predictor_fit(click + frames / 2 - BLOCK / 2);
  predictor_interpolate(&nearer, click, frames);
  return true;
}

/// `first` is where the prediction first goes wrong.
static GlitchKind classify_and_repair(const Predictor* predictor, Complex* first, double usual) {
  if (is_silent(first + 1) && !is_silent(first - MIN_SILENCE)) {
    return GLITCH_SPLICE;
  }
  ptrdiff_t last = REACH;
  while (last >= 0 && error_power(predictor, first + last, 1) <= edge_over_usual * usual) {
    --last;
  }
  if (last < 0 && is_splice(predictor, first, usual)) {
    return GLITCH_SPLICE;
  }
  // A longer click has a faint rim.
  const ptrdiff_t rim = last < 0 ? 2 : last / 4;
  const size_t frames = (size_t)(last + 1 + 2 * rim);
  return frames <= REACH && repair(predictor, first - rim, frames, usual) ? GLITCH_CLICK
                                                                          : GLITCH_OTHER;
}

static bool add(Glitches* glitches, Glitch glitch, Error* error) {
  Glitch* const list = realloc(glitches->list, (glitches->count + 1) * sizeof(Glitch));
  if (!list) {
    return error_no_memory(error);
  }
  glitches->list = list;
  list[glitches->count++] = glitch;
  return true;
}

bool glitches_find(Glitches* glitches, Signal* recording, uint32_t rate, Error* error) {
  const size_t depth = at_most((size_t)(history_s * rate) / BLOCK + 2, MAX_HISTORY);
  double history[MAX_HISTORY] = {0};
  for (size_t n = 1; (n + 2) * BLOCK <= recording->length; ++n) {
    Complex* const block = recording->frames + n * BLOCK;
    const Predictor predictor = predictor_fit(block - BLOCK);
    double usual = 1e-5 * predictor.power + 1e-12;
    for (size_t age = 1; age <= depth && age <= n; ++age) {
      usual = fmax(usual, history[(n - age) % MAX_HISTORY]);
    }
    double highest = highest_error(&predictor, block, BLOCK);
    if (n > depth && highest > found_over_usual * usual) {
      size_t first = 0;
      while (error_power(&predictor, block + first, -1) <= edge_over_usual * usual) {
        ++first;
      }
      const GlitchKind kind = classify_and_repair(&predictor, block + first, usual);
      if (!add(glitches, (Glitch){kind, n * BLOCK + first, highest / usual}, error)) {
        return false;
      }
      highest = highest_error(&predictor, block, BLOCK);
    }
    history[n % MAX_HISTORY] = highest;
  }
  return true;
}
