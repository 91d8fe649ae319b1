// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The long FFT, against FFTW in doubles.

#include "check.h"
#include "dsp/fourier/long_fft.h"
#include "pool.h"
#include "signals.h"

#include <fftw3.h>

static double distance_squared(Complex x, double re, double im) {
  return pow((double)x.r - re, 2.0) + pow((double)x.i - im, 2.0);
}

static void check_length(size_t length, CpuPath path) {
  POOL_SCOPE;
  check_case("%zu points", length);
  const Sound noise = signal_noise(length, 1.0, 1);
  Complex* const points = pool_array(length, sizeof(*points));
  fftw_complex* const exact = pool_array(length, sizeof(*exact));
  fftw_plan plan = fftw_plan_dft_1d((int)length, exact, exact, FFTW_FORWARD, FFTW_ESTIMATE);
  double energy = 0.0;
  for (size_t i = 0; i < length; ++i) {
    points[i] = (Complex){noise.left[i], noise.right[i]};
    ((double*)exact)[2 * i] = (double)noise.left[i];
    ((double*)exact)[2 * i + 1] = (double)noise.right[i];
    energy += distance_squared(points[i], 0.0, 0.0);
  }
  fftw_execute(plan);
  fftw_destroy_plan(plan);

  LongFft fft;
  assert_true(long_fft_init(&fft, length, path));
  long_fft_forward(&fft, points);
  const double gain = (double)length;
  double forward_error = 0.0;
  for (size_t bin = 0; bin < length; ++bin) {
    const double* const parts = (const double*)exact + 2 * bin;
    forward_error += distance_squared(points[long_fft_index(&fft, bin)], parts[0], parts[1]);
  }
  long_fft_inverse(&fft, points);
  long_fft_free(&fft);
  double error = 0.0;
  for (size_t i = 0; i < length; ++i) {
    error +=
        distance_squared(points[i], gain * (double)noise.left[i], gain * (double)noise.right[i]);
  }
  assert_at_most(sqrt(forward_error / (gain * energy)), 5e-7);
  assert_at_most(sqrt(error / energy) / gain, 5e-7);
}

TEST(it_is_the_dft_at_any_length_that_it_offers) {
  for (size_t least = 1; least < 300000; least += least / 2 + 1) {
    const size_t length = long_fft_length(least);
    assert_between(length, least, 1.25 * (double)least);
    check_length(length, CPU_BASELINE);
    check_length(length, cpu_best_path());
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {POOLED(it_is_the_dft_at_any_length_that_it_offers)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
