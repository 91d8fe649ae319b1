// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "impulse/band_limit.h"

static const double corner_of_low = 0.8;

/// The top is a Gaussian edge, whose ringing is the shortest for its width.
static const double edge_of_high = 0.9975;
static const double edge_width_of_high = 0.0135;

double band_gain_at(Band band, double frequency) {
  const double past_edge = (frequency / band.high - edge_of_high) / edge_width_of_high;
  const double fade = fabs(past_edge) < 4.0 ? 0.5 * erfc(past_edge) : past_edge < 0.0;
  const double ratio = frequency / (corner_of_low * band.low);
  const double fourth = ratio * ratio * ratio * ratio;
  return fade * (fourth < 1e4 ? fourth / sqrt(1.0 + fourth * fourth) : 1.0);
}

double complex band_phase(const void* band, double frequency) {
  const double complex s =
      (double complex)I * (frequency / (corner_of_low * ((const Band*)band)->low));
  const double complex poles =
      (s * s + 2.0 * cos(M_PI / 8.0) * s + 1.0) * (s * s + 2.0 * sin(M_PI / 8.0) * s + 1.0);
  return conj(poles) / sqrt(norm_of(poles));
}
