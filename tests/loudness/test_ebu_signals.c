// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The test signals of EBU Tech 3341 and 3342 that can be synthesised, at those papers' tolerances.

#include "check.h"
#include "dsp/loudness/true_peak_meter.h"
#include "levels.h"
#include "metering.h"
#include "signals.h"

enum { RATE = 48000, PIECE = RATE / 100 };

#define SILENCE (-HUGE_VAL)

/// A stretch of a 1 kHz sine in both channels.
typedef struct {
  double dbfs;
  double seconds;
} Tone;

static void play(LoudnessMeter* meter, Tone tone) {
  POOL_SCOPE;
  const Sound piece = signal_sine(PIECE, amplitude_of(tone.dbfs), 1000.0 / RATE, 0.0);
  for (long i = 0; i < lround(tone.seconds * RATE / PIECE); ++i) {
    meter_add_sound(meter, piece);
  }
}

static LoudnessMeter* meter_after(const Tone* tones, size_t count) {
  LoudnessMeter* const meter = meter_new(RATE, 2, NULL);
  for (size_t i = 0; i < count; ++i) {
    play(meter, tones[i]);
  }
  return meter;
}

#define METER_AFTER(...) meter_after((Tone[]){__VA_ARGS__}, COUNT_OF(((Tone[]){__VA_ARGS__})))

TEST(tech_3341_cases_1_and_2_a_steady_tone_reads_its_level) {
  FOR_EACH(level, -23, -33) {
    const LoudnessMeter* const meter = METER_AFTER({level, 20});
    assert_near(loudness_momentary(meter), level, 0.1);
    assert_near(loudness_short_term(meter), level, 0.1);
    assert_near(loudness_integrated(meter), level, 0.1);
  }
}

TEST(tech_3341_cases_3_to_5_the_gates_leave_out_what_is_quiet) {
  assert_near(loudness_integrated(METER_AFTER({-36, 10}, {-23, 60}, {-36, 10})), -23, 0.1);
  assert_near(
      loudness_integrated(METER_AFTER({-72, 10}, {-36, 10}, {-23, 60}, {-36, 10}, {-72, 10})), -23,
      0.1);
  assert_near(loudness_integrated(METER_AFTER({-26, 20}, {-20, 20.1}, {-26, 20})), -23, 0.1);
}

TEST(tech_3341_case_6_surround_channels_weigh_more_and_the_lfe_nothing) {
  const double levels[] = {-28, -28, -24, -6, -30, -30};
  const double weights[] = {1, 1, 1, 0, LOUDNESS_SURROUND_WEIGHT, LOUDNESS_SURROUND_WEIGHT};
  const float* channels[COUNT_OF(levels)];
  for (size_t i = 0; i < COUNT_OF(levels); ++i) {
    channels[i] = signal_sine(RATE, amplitude_of(levels[i]), 1000.0 / RATE, 0.0).left;
  }
  LoudnessMeter* const meter = meter_new(RATE, COUNT_OF(levels), weights);
  for (int second = 0; second < 20; ++second) {
    loudness_meter_add(meter, channels, RATE);
  }
  assert_near(loudness_integrated(meter), -23, 0.1);
}

TEST(tech_3341_cases_9_and_12_a_pattern_as_long_as_the_window_reads_steady) {
  LoudnessMeter* const slow = METER_AFTER({-20, 1.34}, {-30, 1.66});
  for (int piece = 0; piece < 4 * 300; ++piece) {
    play(slow, (Tone){piece % 300 < 134 ? -20 : -30, 0.01});
    assert_near(loudness_short_term(slow), -23, 0.1);
  }
  LoudnessMeter* const quick = METER_AFTER({-20, 0.18}, {-30, 0.22});
  for (int piece = 0; piece < 24 * 40; ++piece) {
    play(quick, (Tone){piece % 40 < 18 ? -20 : -30, 0.01});
    assert_near(loudness_momentary(quick), -23, 0.1);
  }
}

static LoudnessMeter* meter_after_burst(double lead_seconds, double seconds) {
  LoudnessMeter* const meter = meter_new(RATE, 2, NULL);
  meter_add_sound(meter, sound_silence((size_t)lround(lead_seconds * RATE)));
  play(meter, (Tone){-23, seconds});
  play(meter, (Tone){SILENCE, 1});
  return meter;
}

TEST(tech_3341_cases_10_and_13_the_maxima_find_a_burst_wherever_it_begins) {
  for (int i = 0; i < 20; ++i) {
    POOL_SCOPE;
    assert_near(loudness_max_short_term(meter_after_burst(0.15 * i, 3)), -23, 0.1);
    assert_near(loudness_max_momentary(meter_after_burst(0.02 * i, 0.4)), -23, 0.1);
    assert_near(loudness_max_momentary(meter_after_burst(0.0005 * i, 0.4)), -23, 0.1);
  }
}

TEST(tech_3341_cases_11_and_14_the_maxima_follow_rising_bursts) {
  LoudnessMeter* const slow = meter_new(RATE, 2, NULL);
  LoudnessMeter* const quick = meter_new(RATE, 2, NULL);
  for (int i = 0; i < 20; ++i) {
    play(slow, (Tone){SILENCE, 0.15 * i});
    play(slow, (Tone){i - 38, 3});
    play(slow, (Tone){SILENCE, 3 - 0.15 * i});
    assert_near(loudness_max_short_term(slow), i - 38, 0.1);
    play(quick, (Tone){SILENCE, 0.02 * i});
    play(quick, (Tone){i - 38, 0.4});
    play(quick, (Tone){SILENCE, 0.4 - 0.02 * i});
    assert_near(loudness_max_momentary(quick), i - 38, 0.1);
  }
}

static void assert_true_peak(Sound sound, double expected_db) {
  TruePeakMeter meter;
  true_peak_meter_init(&meter, cpu_best_path());
  true_peak_meter_add(&meter, sound.left, sound.frames);
  true_peak_meter_finish(&meter);
  assert_between(decibels(meter.true_peak), expected_db - 0.4, expected_db + 0.2);
}

static Sound faded_sine(double amplitude, double frames_per_cycle, double degrees) {
  return signal_fade(signal_sine(RATE, amplitude, 1.0 / frames_per_cycle, degrees / 360.0), 0);
}

TEST(tech_3341_cases_15_to_19_true_peaks_of_tones) {
  assert_true_peak(faded_sine(0.5, 4, 0), -6);
  assert_true_peak(faded_sine(0.5, 4, 45), -6);
  assert_true_peak(faded_sine(0.5, 6, 60), -6);
  assert_true_peak(faded_sine(0.5, 8, 67.5), -6);
  assert_true_peak(faded_sine(1.41, 4, 45), 3);
}

/// At four times the rate: a sine of a sixth of the rate, with one cycle of a quarter let in.
static double tone_with_one_high_cycle(long i) {
  const long start = 24L * 4000;
  if (i >= start && i < start + 16) {
    return sin(2.0 * M_PI * (double)(i - start) / 16.0);
  }
  return 0.5 * sin(2.0 * M_PI * (double)(i < start ? i : i - 16) / 24.0);
}

TEST(tech_3341_cases_20_to_23_true_peaks_of_one_cycle_at_each_offset) {
  enum { REACH = 128 };
  double taps[2 * REACH + 1];
  for (int k = -REACH; k <= REACH; ++k) {
    taps[k + REACH] = kaiser((double)k / REACH, 8.0) * (k ? sin(M_PI * k / 4) / (M_PI * k) : 0.25);
  }
  for (long offset = 0; offset < 4; ++offset) {
    const Sound sound = signal_sine(RATE, 0.0, 0.0, 0.0);
    for (long i = 23000; i < 25000; ++i) {
      double sum = 0.0;
      for (int k = -REACH; k <= REACH; ++k) {
        sum += taps[k + REACH] * tone_with_one_high_cycle(4 * i + offset + k);
      }
      sound.left[i] = (float)(sum * kaiser((double)(i - 24000) / 1000.0, 8.0));
    }
    assert_true_peak(sound, 0);
  }
}

TEST(tech_3342_cases_1_to_4_loudness_range) {
  assert_near(loudness_range(METER_AFTER({-20, 20}, {-30, 20})), 10, 1);
  assert_near(loudness_range(METER_AFTER({-20, 20}, {-15, 20})), 5, 1);
  assert_near(loudness_range(METER_AFTER({-40, 20}, {-20, 20})), 20, 1);
  assert_near(loudness_range(METER_AFTER({-50, 20}, {-35, 20}, {-20, 20}, {-35, 20}, {-50, 20})),
              15, 1);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(tech_3341_cases_1_and_2_a_steady_tone_reads_its_level),
      POOLED(tech_3341_cases_3_to_5_the_gates_leave_out_what_is_quiet),
      POOLED(tech_3341_case_6_surround_channels_weigh_more_and_the_lfe_nothing),
      POOLED(tech_3341_cases_9_and_12_a_pattern_as_long_as_the_window_reads_steady),
      POOLED(tech_3341_cases_10_and_13_the_maxima_find_a_burst_wherever_it_begins),
      POOLED(tech_3341_cases_11_and_14_the_maxima_follow_rising_bursts),
      POOLED(tech_3341_cases_15_to_19_true_peaks_of_tones),
      POOLED(tech_3341_cases_20_to_23_true_peaks_of_one_cycle_at_each_offset),
      POOLED(tech_3342_cases_1_to_4_loudness_range),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
