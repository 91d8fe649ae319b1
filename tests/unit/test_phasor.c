// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "check.h"
#include "dice.h"
#include "dsp/tone/phasor.h"
#include "dsp/tone/sine.h"

TEST(a_phase_is_the_fraction_of_the_cycles) {
  assert_int_equal(phase_of(3.25), 1ULL << 62U);
  assert_int_equal(phase_of(-0.25), 3ULL << 62U);
  assert_int_equal(phase_of(-7), 0);
}

TEST(a_leap_and_a_fill_agree_with_counting_frame_by_frame) {
  Dice dice = {1};
  for (int i = 0; i < 100; ++i) {
    Phasor leaper = {dice_bits(&dice), dice_bits(&dice), i % 2 ? dice_bits(&dice) : 0};
    Phasor counter = leaper;
    ALIGNED uint32_t phases[CHUNK];
    ON_PATH(cpu_best_path(), phasor_fill)(&leaper, phases, CHUNK);
    const uint32_t frames = CHUNK - dice_below(&dice, 2);
    for (uint32_t frame = 0; frame < frames; ++frame) {
      assert_near((int32_t)(phases[frame] - (uint32_t)(counter.phase >> 32U)), 0, 16);
      counter.phase += counter.step;
      counter.step += counter.slope;
    }
    phasor_advance(&leaper, frames);
    assert_memory_equal(&leaper, &counter, sizeof(Phasor));
  }
}

TEST(the_phase_along_a_glide_is_the_integral_of_its_frequency) {
  Phasor phasor = {0};
  Glide frequency = {.value = 0.3};
  glide_linearly(&frequency, -0.1, 1000);
  for (int grain = 1; grain <= 1000; ++grain) {
    phasor_follow(&phasor, &frequency);
    phasor_advance(&phasor, GRAIN);
    const double cycles = GRAIN * grain * (0.3 - 0.2 * grain / 1000);
    assert_near(remainder(0x1p-64 * (double)phasor.phase - cycles, 1), 0, 1e-8);
  }
}

TEST(the_sine_of_any_phase_is_good_to_a_float) {
  Dice dice = {2};
  for (int round = 0; round < 400; ++round) {
    ALIGNED uint32_t phases[CHUNK];
    ALIGNED float sines[CHUNK];
    for (uint32_t i = 0; i < CHUNK; ++i) {
      phases[i] = round ? (uint32_t)dice_bits(&dice) : i % 4 * QUARTER_CYCLE + i / 4 - 32;
    }
    ON_PATH(cpu_best_path(), sine_fill)(phases, sines, CHUNK);
    for (size_t i = 0; i < CHUNK; ++i) {
      assert_near(sines[i], sin(2 * M_PI * 0x1p-32 * phases[i]), 2.5e-7);
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_phase_is_the_fraction_of_the_cycles),
      cmocka_unit_test(a_leap_and_a_fill_agree_with_counting_frame_by_frame),
      cmocka_unit_test(the_phase_along_a_glide_is_the_integral_of_its_frequency),
      cmocka_unit_test(the_sine_of_any_phase_is_good_to_a_float),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
