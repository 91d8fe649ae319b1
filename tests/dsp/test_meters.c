// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The tests' own meters, on signals whose figures are known. A blind meter would pass anything.

#include "check.h"
#include "cycles.h"
#include "levels.h"
#include "pool.h"
#include "signals.h"
#include "spectrum.h"

enum { FRAMES = 1 << 14 };

TEST(a_stray_tone_at_minus_135_db_is_read_as_such) {
  float* const samples = pool_array(FRAMES, sizeof(float));
  for (size_t i = 0; i < FRAMES; ++i) {
    const double angle = 2 * M_PI * (double)i / 48000;
    samples[i] = (float)(sin(997 * angle) + 0.001 * sin(3 * 997 * angle) +
                         amplitude_of(-135) * sin(19321 * angle));
  }
  Spectrum spectrum = spectrum_of(samples, FRAMES, 48000);
  assert_near(spectrum_aliasing(&spectrum, 997), -135, 0.2);
  assert_near(spectrum_thd_n(&spectrum, 997), -60, 0.001);
  assert_near(spectrum_amplitude(&spectrum, 997), 1, 1e-7);
  assert_near(spectrum_pitch(&spectrum, 20, 20000), 997, 1e-6);
  spectrum_free(&spectrum);
}

TEST(the_true_peak_is_found_at_any_place_between_samples) {
  const Sound pulse = sound_silence(400);
  for (int step = 0; step < 100; ++step) {
    for (size_t i = 0; i < pulse.frames; ++i) {
      const double t = (double)i - 200 - step / 100.0;
      pulse.left[i] = (float)(-cos(2 * M_PI * 0.43 * t) * exp(-t * t / 1500));
    }
    assert_near(decibels(true_peak(pulse.left, pulse.frames)), 0, 0.01);
  }
}

TEST(cycles_that_swing_in_length_are_read_as_such) {
  float* const samples = pool_array(FRAMES, sizeof(float));
  for (size_t i = 0; i < FRAMES; ++i) {
    const double angle = 2 * M_PI * (double)i / FRAMES;
    samples[i] = (float)sin(300 * (angle + 0.01 * sin(angle)));
  }
  const Cycles cycles = cycles_of(samples, FRAMES, FRAMES);
  assert_near(cycles.hz, 300, 0.05);
  assert_near(cycles.spread, 0.01 / M_SQRT2, 1e-4);
}

TEST(a_nan_sample_reads_as_nan) {
  const Sound sound = signal_sine(500, 1, 0.1, 0);
  sound.left[7] = NAN;
  assert_true(isnan(sound_peak(sound)));
  assert_true(isnan(sound_difference(sound, sound)));
  assert_true(isnan(sharpest_bend(sound.left, sound.frames)));
  assert_true(isnan(true_peak(sound.left, sound.frames)));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(a_stray_tone_at_minus_135_db_is_read_as_such),
      POOLED(the_true_peak_is_found_at_any_place_between_samples),
      POOLED(cycles_that_swing_in_length_are_read_as_such),
      POOLED(a_nan_sample_reads_as_nan),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
