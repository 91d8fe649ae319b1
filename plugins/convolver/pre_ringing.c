// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "convolver/pre_ringing.h"

#include "dsp/base/frames.h"

#include <math.h>
#include <stdlib.h>

/// The taps that are corrected: in frames of the lower rate, and at most.
enum { CORRECTED_FRAMES = 32, MAX_CORRECTED = 256 };

/// What a correction's energy costs, against its error. It bounds the gain above the pass band.
static const double regularization = 1e-4;

typedef struct {
  double edge; ///< Of the pass band, in radians a frame
  uint32_t taps;
  double factor[MAX_CORRECTED][MAX_CORRECTED]; ///< Cholesky's, of the normal equations
} Fit;

/// The product, within the pass band, of two unit impulses that lie so far apart.
static double overlap(const Fit* fit, double frames) {
  return frames == 0.0 ? 1.0 : sin(fit->edge * frames) / (fit->edge * frames);
}

static void fit_factorise(Fit* fit) {
  for (uint32_t row = 0; row < fit->taps; ++row) {
    for (uint32_t column = 0; column <= row; ++column) {
      double sum = overlap(fit, row - column);
      for (uint32_t k = 0; k < column; ++k) {
        sum -= fit->factor[row][k] * fit->factor[column][k];
      }
      fit->factor[row][column] =
          row == column ? sqrt(sum + regularization) : sum / fit->factor[column][column];
    }
  }
}

/// `start` is one channel's frame 0, with `early` frames before it.
static void fit_correct(const Fit* fit, float* start, size_t early, size_t stride) {
  double taps[MAX_CORRECTED] = {0};
  for (size_t row = 0; row < fit->taps; ++row) {
    for (size_t ahead = 1; ahead <= early; ++ahead) {
      taps[row] += (double)*(start - ahead * stride) * overlap(fit, (double)(row + ahead));
    }
    for (size_t k = 0; k < row; ++k) {
      taps[row] -= fit->factor[row][k] * taps[k];
    }
    taps[row] /= fit->factor[row][row];
  }
  for (size_t row = fit->taps; row-- > 0;) {
    for (size_t k = row + 1; k < fit->taps; ++k) {
      taps[row] -= fit->factor[k][row] * taps[k];
    }
    taps[row] /= fit->factor[row][row];
    start[row * stride] += (float)taps[row];
  }
}

bool pre_ringing_compensate(float* start, uint32_t channels, uint32_t from_rate, uint32_t rate) {
  Fit* const fit = malloc(sizeof(Fit));
  if (!fit) {
    return false;
  }
  const uint32_t lower_rate = min_u32(from_rate, rate);
  const double stretch = (double)rate / lower_rate;
  fit->edge = 2.0 * M_PI * fmin(0.4 * lower_rate, 20000.0) / rate;
  fit->taps = min_u32(frames_in(CORRECTED_FRAMES, stretch), MAX_CORRECTED);
  fit_factorise(fit);
  for (uint32_t channel = 0; channel < channels; ++channel) {
    fit_correct(fit, start + channel, (size_t)(RINGING_FRAMES * stretch), channels);
  }
  free(fit);
  return true;
}
