// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The noise's filter in matrix form, against the plain recursion.

#include "check.h"
#include "dsp/noise/block_filter.h"
#include "levels.h"
#include "pool.h"
#include "signals.h"

enum { FRAMES = 16 * CHUNK };

/// The design as a chain of first-order sections, frame by frame in complex doubles.
static void filter_plainly(const PolesAndZeros* design, float* samples) {
  double complex states[FILTER_ORDER] = {0};
  for (size_t i = 0; i < FRAMES; ++i) {
    double complex x = (double)samples[i];
    for (int k = 0; k < design->order; ++k) {
      const double complex y = x + states[k];
      states[k] = design->poles[k] * y - design->zeros[k] * x;
      x = y;
    }
    samples[i] = (float)creal(x);
  }
}

static void expect_the_plain_recursion(const PolesAndZeros* design) {
  const Sound out = signal_noise(FRAMES, 0.3, 1);
  sound_scale((Sound){out.left, sound_silence(FRAMES).left, FRAMES}, 0);
  out.left[0] = 1;
  const Sound expected = sound_copy(out);
  filter_plainly(design, expected.left);
  filter_plainly(design, expected.right);
  // White noise keeps its RMS where the impulse response has an energy of 1.
  sound_scale(expected, 1 / (rms(expected.left, FRAMES) * sqrt(FRAMES)));

  BlockFilter filter;
  FilterMemory memory = {0};
  block_filter_init(&filter, design);
  for (size_t i = 0; i < FRAMES; i += CHUNK) {
    ON_PATH(cpu_best_path(), block_filter_run)
    (&filter, &memory, out.left + i, out.right + i, GRAIN);
    ON_PATH(cpu_best_path(), block_filter_run)
    (&filter, &memory, out.left + i + GRAIN, out.right + i + GRAIN, CHUNK - GRAIN);
  }
  assert_at_most(sound_difference(out, expected), 2e-6);
}

TEST(real_poles_give_the_plain_recursion) {
  expect_the_plain_recursion(&(PolesAndZeros){{0.5}, {-1}, 1});
  expect_the_plain_recursion(&(PolesAndZeros){
      {0.99, 0.95, 0.8, -0.2, 0.3, -0.7}, {0.98, 0.9, 0.7, 0, 0.45, -0.8}, FILTER_ORDER});
}

TEST(so_does_a_conjugate_pair) {
  const double complex pole = 0.95 + 0.1 * (double complex)I;
  expect_the_plain_recursion(&(PolesAndZeros){{pole, conj(pole), 0.4}, {1, 0.9, -0.3}, 3});
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(real_poles_give_the_plain_recursion),
      POOLED(so_does_a_conjugate_pair),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
