// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The peak detector, on signals whose peaks are known.

#include "check.h"
#include "dice.h"
#include "dsp/limiter/peak_detector.h"
#include "levels.h"
#include "pool.h"
#include "signals.h"

enum { SPAN = CHUNK_CELLS * CELL, FRAMES = DETECTOR_BEHIND + SPAN + DETECTOR_AHEAD };

/// The sound is no longer than the detector may read.
static double highest_true_peak(Sound sound) {
  PeakDetector detector;
  Pair peaks[CHUNK_CELLS] = {{0}};
  peak_detector_init(&detector);
  ON_PATH(cpu_best_path(), find_true_peaks)
  (&detector, sound.left + DETECTOR_BEHIND, 1, peaks, CHUNK_CELLS);
  double highest = 0;
  for (size_t cell = 0; cell < CHUNK_CELLS; ++cell) {
    assert_near(peaks[cell][0], 0, 0);
    highest = worse(highest, peaks[cell][1]);
  }
  return highest;
}

TEST(the_true_peak_of_a_sine_is_its_amplitude) {
  Dice dice = {1};
  for (int i = 0; i < 1000; ++i) {
    POOL_SCOPE;
    const double frequency = dice_between(&dice, 0.005, 20000.0 / 44100);
    const double amplitude = dice_log_between(&dice, 0.001, 1e6);
    const Sound sine = signal_sine(FRAMES, amplitude, frequency, dice_between(&dice, 0, 1));
    check_case("%g cycles a frame", frequency);
    assert_near(decibels(highest_true_peak(sine) / amplitude), 0, 0.02);
  }
}

TEST(the_true_peak_of_a_constant_is_its_size) {
  Dice dice = {2};
  for (int i = 0; i < 300; ++i) {
    POOL_SCOPE;
    const float size = (float)dice_log_between(&dice, 0.001, 1e6);
    assert_near(decibels(highest_true_peak(signal_constant(FRAMES, -size)) / (double)size), 0,
                0.02);
  }
}

/// A tone with noise on it, or the worst case for the bound: a plateau between ripples at half the
/// rate.
static Sound rough_sound(Dice* dice, uint64_t seed) {
  const Sound sound = signal_noise(FRAMES, dice_log_between(dice, 1e-6, 1), seed);
  const double frequency = dice_log_between(dice, 1e-4, 0.5);
  const size_t crest = (size_t)dice_between(dice, 0, FRAMES);
  for (size_t i = 0; i < FRAMES; ++i) {
    const size_t distance = i > crest ? i - crest - 1 : crest - i;
    sound.left[i] += (float)(seed % 2 ? cos(2 * M_PI * frequency * (double)i)
                                      : 2 + cos(M_PI * (double)distance));
  }
  return sound;
}

TEST(the_meter_s_short_cut_misses_no_peak_over_the_highest_so_far) {
  PeakDetector detector;
  peak_detector_init(&detector);
  const CpuPath path = cpu_best_path();
  Dice dice = {4};
  for (uint64_t seed = 0; seed < 2000; ++seed) {
    POOL_SCOPE;
    const float* const samples = rough_sound(&dice, seed).left + DETECTOR_BEHIND;
    const uint32_t first = (uint32_t)dice_between(&dice, 0, CHUNK_CELLS - 1);
    const uint32_t cells = (uint32_t)dice_between(&dice, 1, CHUNK_CELLS - first + 1);
    Pair exact[CHUNK_CELLS];
    ON_PATH(path, find_true_peaks)(&detector, samples, 0, exact, CHUNK_CELLS);
    double highest = 0;
    for (size_t cell = first; cell < first + cells; ++cell) {
      highest = worse(highest, exact[cell][0]);
    }
    FOR_EACH(share, 0.9, 0.999999, 1.1, 10) {
      const float so_far = (float)(share * highest);
      assert_near(ON_PATH(path, find_highest_true_peak)(
                      &detector, so_far, samples + (size_t)first * CELL, cells * CELL),
                  fmax(highest, (double)so_far), 0);
    }
  }
}

TEST(the_sample_peak_is_the_largest_magnitude_in_each_cell) {
  const float* const samples = signal_noise(SPAN, 1, 3).left;
  Pair peaks[CHUNK_CELLS];
  ON_PATH(cpu_best_path(), find_sample_peaks)(samples, 0, peaks, CHUNK_CELLS);
  for (size_t cell = 0; cell < CHUNK_CELLS; ++cell) {
    assert_near(peaks[cell][0], sample_peak(samples + cell * CELL, CELL), 0);
  }
}

TEST(the_treble_peak_of_a_sine_grows_with_its_pitch_up_to_its_amplitude) {
  FOR_EACH(frequency, 0.001, 0.0513, 0.2471, 0.4529) {
    const float* const samples = signal_sine(SPAN + 1, 1, frequency, 0).left;
    Pair peaks[CHUNK_CELLS];
    ON_PATH(cpu_best_path(), find_treble_peaks)(samples + 1, 0, peaks, CHUNK_CELLS - 1);
    double highest = 0;
    for (size_t cell = 0; cell < CHUNK_CELLS - 1; ++cell) {
      highest = worse(highest, peaks[cell][0]);
    }
    assert_near(highest / sin(M_PI * frequency), 1, 0.01);
  }
}

TEST(a_crossing_is_marked_in_its_own_cell_alone) {
  for (size_t index = 0; index < SPAN; ++index) {
    POOL_SCOPE;
    const Sound step = signal_constant(FRAMES, 0.5f);
    sound_scale(sound_from(step, DETECTOR_BEHIND + index), -1);
    PairMask crossings[CHUNK_CELLS];
    ON_PATH(cpu_best_path(), find_crossings)
    (step.left + DETECTOR_BEHIND, 0, crossings, CHUNK_CELLS);
    for (size_t cell = 0; cell < CHUNK_CELLS; ++cell) {
      assert_int_equal(crossings[cell][0] != 0, cell == index / CELL);
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(the_true_peak_of_a_sine_is_its_amplitude),
      POOLED(the_true_peak_of_a_constant_is_its_size),
      POOLED(the_meter_s_short_cut_misses_no_peak_over_the_highest_so_far),
      POOLED(the_sample_peak_is_the_largest_magnitude_in_each_cell),
      POOLED(the_treble_peak_of_a_sine_grows_with_its_pitch_up_to_its_amplitude),
      POOLED(a_crossing_is_marked_in_its_own_cell_alone),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
