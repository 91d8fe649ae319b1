// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Designs the K-weighting for a rate, and unrolls it into matrices.

#include "dsp/loudness/k_weighting.h"

#include "dsp/base/maths.h"

// The analogue filters whose bilinear transforms at 48 kHz are the standard's coefficients.
static const double shelf_hz = 1681.974450955533;
static const double shelf_q = 0.7071752369554196;
static const double shelf_db = 3.999843853973347;
static const double shelf_middle_share = 0.4996667741545416;
static const double high_pass_hz = 38.13547087602444;
static const double high_pass_q = 0.5003270373238773;

typedef struct {
  double low;
  double band;
  double high;
  double scale; ///< The leading coefficient of the denominator
} Responses;

/// One frame of a state-variable filter. Unlike a direct form's, its states keep their precision
/// in floats when the corner is a ten-thousandth of the rate.
static Responses step_section(double* states, double x, double corner, double q) {
  const double g = tan(M_PI * corner);
  const double scale = 1.0 + g / q + g * g;
  const double high = (x - (1.0 / q + g) * states[0] - states[1]) / scale;
  const double band = g * high + states[0];
  const double low = g * band + states[1];
  states[0] = band + g * high;
  states[1] = low + g * band;
  return (Responses){low, band / q, high, scale};
}

static double step(double* states, double x, double rate) {
  const Responses shelf = step_section(states, x, shelf_hz / rate, shelf_q);
  const double shelved = shelf.low + db_to_gain(shelf_middle_share * shelf_db) * shelf.band +
                         db_to_gain(shelf_db) * shelf.high;
  // The standard's numerator is 1, -2, 1 as it stands, which lifts the pass band by `scale`.
  const Responses cut = step_section(states + 2, shelved, high_pass_hz / rate, high_pass_q);
  return cut.high * cut.scale;
}

static void fill_column(KColumn column, const double* values) {
  for (int i = 0; i < 4; ++i) {
    column[i] = column[i + 4] = (float)values[i];
  }
}

void k_weighting_init(KWeighting* filter, double rate) {
  for (int term = 0; term < K_TERMS; ++term) {
    double terms[K_TERMS] = {0};
    terms[term] = 1.0;
    double* const states = terms + K_BLOCK;
    double outputs[K_BLOCK];
    for (int i = 0; i < K_BLOCK; ++i) {
      outputs[i] = step(states, terms[i], rate);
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
