// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "impulse/curves.h"

#include "base/counts.h"
#include "impulse/spectrum.h"

#include <stdlib.h>

enum { COLUMNS = RESPONSE_COLUMNS, MIN_SPECTRUM_S = 4 };

static double power_to_db(double power) {
  return 10.0 * log10(power + 1e-30);
}

static void measure_decay(double* peaks_db, double* energies_db, const Signal* response, int side) {
  double energy = 0.0;
  for (size_t column = COLUMNS; column-- > 0;) {
    const size_t first = (size_t)((uint64_t)response->length * column / COLUMNS);
    const size_t end = (size_t)((uint64_t)response->length * (column + 1) / COLUMNS);
    // A short response has several columns for each frame.
    double peak = fabs((double)side_of(response->frames[first], side));
    for (size_t i = first; i < end; ++i) {
      const double x = fabs((double)side_of(response->frames[i], side));
      peak = x > peak ? x : peak;
      energy += x * x;
    }
    peaks_db[column] = power_to_db(peak * peak);
    energies_db[column] = power_to_db(energy);
  }
}

/// Moves the curves together, so that their highest point is at 0 dB.
static void normalize(double db[2][COLUMNS], size_t channels) {
  double top = -HUGE_VAL;
  for (size_t i = 0; i < channels * COLUMNS; ++i) {
    top = fmax(top, db[i / COLUMNS][i % COLUMNS]);
  }
  for (size_t i = 0; i < channels * COLUMNS; ++i) {
    db[i / COLUMNS][i % COLUMNS] -= top;
  }
}

/// `sums` has the power of all the bins under each bin, up to one past half of `length`.
static void smooth(double* db, const double* sums, size_t length, uint32_t rate, double octaves) {
  const double low = RESPONSE_LOW_HZ / rate;
  for (size_t column = 0; column < COLUMNS; ++column) {
    const double centre = (double)length * low * pow(0.5 / low, ((double)column + 0.5) / COLUMNS);
    const size_t last = at_most((size_t)lround(centre * exp2(0.5 * octaves)), length / 2);
    const size_t first = at_most((size_t)lround(centre * exp2(-0.5 * octaves)), last);
    db[column] = power_to_db((sums[last + 1] - sums[first]) / (double)(last + 1 - first));
  }
}

static bool measure_gain(PanelCurves* gain, const Spectrum* spectrum, AudioShape shape,
                         Error* error) {
  const size_t length = spectrum->bins.length;
  double* const sums = calloc(length / 2 + 2, sizeof(double));
  if (!sums) {
    return error_no_memory(error);
  }
  for (int side = 0; side < (int)shape.channels; ++side) {
    for (size_t bin = 0; bin <= length / 2; ++bin) {
      sums[bin + 1] = sums[bin] + norm_of((double)length * spectrum_side(spectrum, bin, side));
    }
    smooth(gain->detail[side], sums, length, shape.rate, 1.0 / 48.0);
    smooth(gain->trend[side], sums, length, shape.rate, 1.0 / 3.0);
  }
  free(sums);
  return true;
}

bool curves_measure(ResponseCurves* curves, const Signal* response, AudioShape shape,
                    Error* error) {
  PanelCurves* const decay = &curves->decay;
  for (int side = 0; side < (int)shape.channels; ++side) {
    measure_decay(decay->detail[side], decay->trend[side], response, side);
  }
  normalize(decay->detail, shape.channels);
  normalize(decay->trend, shape.channels);

  const size_t frames = (size_t)fmax((double)response->length, MIN_SPECTRUM_S * shape.rate);
  Spectrum spectrum = {0};
  const bool done = spectrum_of(&spectrum, frames, response,
                                (SignalExcerpt){.frames = response->length}, error) &&
                    measure_gain(&curves->gain, &spectrum, shape, error);
  spectrum_free(&spectrum);
  return done;
}
