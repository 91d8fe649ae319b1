// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Phase accumulators, and the sines and edges that are read from them.

#include "check.h"
#include "dice.h"
#include "dsp/tone/phasor.h"
#include "dsp/tone/sine.h"
#include "dsp/tone/steady_sine.h"
#include "dsp/tone/waveform.h"
#include "levels.h"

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

TEST(so_is_each_phase_of_a_run_that_passes_the_end_of_its_glide) {
  enum { GLIDE_GRAINS = 13, GLIDE_FRAMES = GLIDE_GRAINS * GRAIN };
  Phasor phasor = {0};
  Glide frequency = {.value = 0.01};
  glide_linearly(&frequency, 0.2, GLIDE_GRAINS);
  for (uint32_t first = 0; first < 3 * CHUNK; first += CHUNK) {
    ALIGNED uint32_t phases[CHUNK];
    ON_PATH(cpu_best_path(), phasor_run)(&phasor, &frequency, phases, CHUNK);
    for (uint32_t i = 0; i < CHUNK; ++i) {
      const double gliding = min_u32(first + i, GLIDE_FRAMES);
      const double cycles =
          gliding * (0.01 + 0.095 * gliding / GLIDE_FRAMES) + 0.2 * (first + i - gliding);
      assert_near(remainder(0x1p-32 * phases[i] - cycles, 1), 0, 1e-8);
    }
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

TEST(a_steady_sine_is_as_good_and_never_passes_its_gain) {
  Dice dice = {3};
  SteadySine sine = {0};
  for (int round = 0; round < 2000; ++round) {
    // Every other round has a crest in it, after a phase and a step that are otherwise at random.
    const uint64_t step = round > 0 ? dice_bits(&dice) >> dice_below(&dice, 20) : 0;
    const uint64_t phase = round % 2 ? dice_bits(&dice) : (1ULL << 62U) - 45 * step;
    ALIGNED float sines[CHUNK];
    ON_PATH(cpu_best_path(), steady_sine_fill)(&sine, &(Phasor){phase, step, 0}, 1, sines, CHUNK);
    for (size_t i = 0; i < CHUNK; ++i) {
      assert_near(sines[i], sin(2 * M_PI * 0x1p-64 * (double)(phase + i * step)), 2.5e-7);
      assert_at_most(fabsf(sines[i]), 1);
    }
  }
}

static void fill_phases(Waveform* waveform, Phasor phasor, uint32_t width, uint32_t first,
                        uint32_t frames) {
  ON_PATH(waveform->path, phasor_fill)(&phasor, waveform->leading + first, frames);
  for (uint32_t i = first; i < first + frames; ++i) {
    waveform->trailing[i] = waveform->leading[i] - width;
  }
}

/// Whole periods put the edges on frames, where a rounding decides on which side they fall.
TEST(edges_that_are_predicted_are_those_that_a_search_finds) {
  Dice dice = {4};
  for (uint32_t round = 0; round < 600; ++round) {
    const Wave wave = (Wave)(WAVE_SQUARE + round % 3);
    const double period = 14 + dice_below(&dice, 300) + (round % 4 ? 0 : 0.37);
    const uint32_t width = round % 5 ? HALF_CYCLE : QUARTER_CYCLE + dice_below(&dice, HALF_CYCLE);
    Phasor phasor = {(uint64_t)dice_below(&dice, 8) << 32U, phase_of(1 / period), 0};
    Waveform ways[2];
    waveform_init(&ways[0], round % 2 ? 44100 : 48000, cpu_best_path());
    fill_phases(&ways[0], phasor, width, 0, WAVEFORM_NEW);
    phasor_advance(&phasor, WAVEFORM_NEW);
    waveform_start(&ways[0], wave);
    ways[1] = ways[0];
    for (int call = 0; call < 20; ++call) {
      const uint32_t frames = GRAIN * (1 + dice_below(&dice, CHUNK / GRAIN));
      ALIGNED float out[2][CHUNK];
      ON_PATH(ways[0].path, phasor_fill)(&phasor, ways[0].leading + WAVEFORM_NEW, frames);
      waveform_render(&ways[0], out[0], frames, false);
      fill_phases(&ways[1], phasor, width, WAVEFORM_NEW, frames);
      waveform_render(&ways[1], out[1], frames, true);
      assert_at_most(largest_difference(out[0], out[1], frames), 2e-6);
      phasor_advance(&phasor, frames);
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_phase_is_the_fraction_of_the_cycles),
      cmocka_unit_test(a_leap_and_a_fill_agree_with_counting_frame_by_frame),
      cmocka_unit_test(the_phase_along_a_glide_is_the_integral_of_its_frequency),
      cmocka_unit_test(so_is_each_phase_of_a_run_that_passes_the_end_of_its_glide),
      cmocka_unit_test(the_sine_of_any_phase_is_good_to_a_float),
      cmocka_unit_test(a_steady_sine_is_as_good_and_never_passes_its_gain),
      cmocka_unit_test(edges_that_are_predicted_are_those_that_a_search_finds),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
