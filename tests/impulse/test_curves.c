// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The curves in the picture of a response, against the formulas for an exponential decay.

#include "check.h"
#include "impulse/curves.h"
#include "pool.h"

enum { RATE = 8000, COLUMNS = RESPONSE_COLUMNS };

static const double gains[] = {0.5, 0.05};

/// Each side is the response of a low-pass with one pole.
static const ResponseCurves* curves_of(double pole, size_t frames) {
  const Signal response = {pool_array(frames, sizeof(Complex)), frames, frames};
  for (size_t i = 0; i < frames; ++i) {
    const double x = pow(pole, (double)i);
    response.frames[i] = (Complex){(float)(gains[0] * x), (float)(gains[1] * x)};
  }
  ResponseCurves* const curves = pool_array(1, sizeof(*curves));
  const AudioShape shape = {.rate = RATE, .channels = 2, .frames = frames};
  assert_true(curves_measure(curves, &response, shape, &(Error){0}));
  return curves;
}

TEST(the_decay_is_a_line_from_0_db_in_the_louder_channel) {
  const size_t frames = (size_t)3 * COLUMNS;
  const PanelCurves* const decay = &curves_of(pow(1e-6, 1.0 / (double)frames), frames)->decay;
  for (int side = 0; side < 2; ++side) {
    for (int column = 0; column < COLUMNS / 2; ++column) {
      const double expected_db = -120.0 * column / COLUMNS - 20.0 * side;
      assert_near(decay->detail[side][column], expected_db, 0.001);
      assert_near(decay->trend[side][column], expected_db, 0.001);
    }
  }
}

TEST(the_gain_is_that_of_the_filter_in_each_channel) {
  const double pole = 0.9;
  const PanelCurves* const gain = &curves_of(pole, 500)->gain;
  for (int side = 0; side < 2; ++side) {
    for (int column = 0; column < COLUMNS; ++column) {
      const double hz = 10.0 * pow(RATE / 20.0, (column + 0.5) / COLUMNS);
      const double loss = 1.0 - 2.0 * pole * cos(2.0 * M_PI * hz / RATE) + pole * pole;
      const double expected_db = 20.0 * log10(gains[side]) - 10.0 * log10(loss);
      assert_near(gain->detail[side][column], expected_db, 0.02);
      assert_near(gain->trend[side][column], expected_db, 0.1);
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(the_decay_is_a_line_from_0_db_in_the_louder_channel),
      POOLED(the_gain_is_that_of_the_filter_in_each_channel),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
