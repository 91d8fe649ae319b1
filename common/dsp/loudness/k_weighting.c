// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Designs the K-weighting for a rate, and unrolls it into matrices.

#include "dsp/loudness/k_weighting.h"

#include "dsp/base/maths.h"

#include <string.h>

// The analogue filters whose bilinear transforms at 48 kHz are the standard's coefficients.
static const double shelf_hz = 1681.974450955533;
static const double shelf_q = 0.7071752369554196;
static const double shelf_db = 3.999843853973347;
static const double shelf_middle_share = 0.4996667741545416;
static const double high_pass_hz = 38.13547087602444;
static const double high_pass_q = 0.5003270373238773;

static const double standard_rate = 48000.0;

/// A state-variable filter, and the mix of its three outputs. Unlike a direct form's, its states
/// keep their precision in floats when the corner is a ten-thousandth of the rate.
typedef struct {
  double g; ///< The warped corner
  double q;
  double low;
  double band;
  double high;
} AnalogueSection;

enum { UNKNOWNS = 4 };

static double warp(double hz, double rate) {
  return tan(M_PI * hz / rate);
}

static double standard_shelf_power(double hz) {
  const double w = warp(hz, standard_rate) / warp(shelf_hz, standard_rate);
  const double gain = hypot(1.0 - db_to_gain(shelf_db) * w * w,
                            db_to_gain(shelf_middle_share * shelf_db) * w / shelf_q) /
                      hypot(1.0 - w * w, w / shelf_q);
  return gain * gain;
}

/// Gauss-Jordan elimination, which leaves the solution in the last column.
static void solve(double rows[UNKNOWNS][UNKNOWNS + 1]) {
  for (int pivot = 0; pivot < UNKNOWNS; ++pivot) {
    for (int column = UNKNOWNS; column >= pivot; --column) {
      rows[pivot][column] /= rows[pivot][pivot];
      for (int row = 0; row < UNKNOWNS; ++row) {
        rows[row][column] -= row == pivot ? 0.0 : rows[row][pivot] * rows[pivot][column];
      }
    }
  }
}

/// The bilinear transform bends the shelf differently at each rate, by 0.3 dB at 8 kHz. So the
/// power response, (1 + a w + b w^2) / (1 + c w + d w^2) in the squared warped frequency w, is
/// solved to meet the standard's at four frequencies, which crowd together under a low rate.
static AnalogueSection shelf_for(double rate) {
  static const double hz[UNKNOWNS] = {1000.0, 2000.0, 3500.0, 8000.0};
  static const double share_of_rate[UNKNOWNS] = {0.1, 0.225, 0.35, 0.46};
  double rows[UNKNOWNS][UNKNOWNS + 1];
  for (int i = 0; i < UNKNOWNS; ++i) {
    const double at_hz = fmin(hz[i], share_of_rate[i] * rate);
    const double w = pow(warp(at_hz, rate), 2.0);
    const double power = standard_shelf_power(at_hz);
    const double row[] = {w, w * w, -power * w, -power * w * w, power - 1.0};
    memcpy(rows[i], row, sizeof(row));
  }
  solve(rows);
  // The factors of s and s^2, above and below the line.
  const double b2 = sqrt(rows[1][UNKNOWNS]);
  const double b1 = sqrt(rows[0][UNKNOWNS] + 2.0 * b2);
  const double a2 = sqrt(rows[3][UNKNOWNS]);
  const double a1 = sqrt(rows[2][UNKNOWNS] + 2.0 * a2);
  return (AnalogueSection){1.0 / sqrt(a2), sqrt(a2) / a1, 1.0, b1 / a1, b2 / a2};
}

static double leading_coefficient(double g, double q) {
  return 1.0 + g / q + g * g;
}

/// The standard's numerator is 1, -2, 1 as it stands, which lifts the pass band a little.
static AnalogueSection high_pass_for(double rate) {
  const double lift = leading_coefficient(warp(high_pass_hz, standard_rate), high_pass_q);
  return (AnalogueSection){.g = warp(high_pass_hz, rate), .q = high_pass_q, .high = lift};
}

static double step(const AnalogueSection* section, double* states, double x) {
  const double g = section->g;
  const double q = section->q;
  const double high = (x - (1.0 / q + g) * states[0] - states[1]) / leading_coefficient(g, q);
  const double band = g * high + states[0];
  const double low = g * band + states[1];
  states[0] = band + g * high;
  states[1] = low + g * band;
  return section->low * low + section->band * band / q + section->high * high;
}

static void fill_column(KColumn column, const double* values) {
  for (int i = 0; i < 4; ++i) {
    column[i] = column[i + 4] = (float)values[i];
  }
}

void k_weighting_init(KWeighting* filter, double rate) {
  const AnalogueSection shelf = shelf_for(rate);
  const AnalogueSection high_pass = high_pass_for(rate);
  for (int term = 0; term < K_TERMS; ++term) {
    double terms[K_TERMS] = {0};
    terms[term] = 1.0;
    double* const states = terms + K_BLOCK;
    double outputs[K_BLOCK];
    for (int i = 0; i < K_BLOCK; ++i) {
      outputs[i] = step(&high_pass, states + 2, step(&shelf, states, terms[i]));
    }
    fill_column(filter->to_early_outputs[term], outputs);
    fill_column(filter->to_late_outputs[term], outputs + 4);
    fill_column(filter->to_states[term], states);
  }
}

double k_channel_take_energy(KChannel* channel) {
  float* const squares = channel->squares;
  const float energy = (squares[0] + squares[1]) + (squares[2] + squares[3]);
  if (!isfinite(energy)) {
    *channel = (KChannel){0};
    return 0.0;
  }
  squares[0] = squares[1] = squares[2] = squares[3] = 0.0f;
  return (double)energy;
}
