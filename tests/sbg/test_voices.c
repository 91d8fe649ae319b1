// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Each kind of voice against its formula.

#include "levels.h"
#include "pool.h"
#include "rig.h"
#include "spectrum.h"

static double sine(double cycles) {
  return sin(2.0 * M_PI * cycles);
}

/// `formula` gives an ear (+1 left, -1 right) at a time.
static void assert_follows(const char* text, double start_s, double (*formula)(double, double)) {
  const Sound sound = rig_play(text, start_s, 1.0);
  double worst = 0.0;
  for (size_t i = 0; i < sound.frames; ++i) {
    const double t = start_s + (double)i / RIG_RATE;
    worst = worse(worst, fabs((double)sound.left[i] - formula(t, 1.0)));
    worst = worse(worst, fabs((double)sound.right[i] - formula(t, -1.0)));
  }
  assert_at_most(worst, 2e-6);
}

static double two_pairs(double t, double ear) {
  return 0.5 * sine((200.0 + ear * 0.05) * t) + 0.25 * sine((2.0 + ear * 5.0) * t);
}

TEST(tones_start_at_phase_zero_and_stay_on_time_for_days) {
  assert_follows("-i 200+0.1/50 2+10/25", 0.0, two_pairs);
  assert_follows("-T 5:00:07;a: 200+0.1/50 2+10/25;0:00 a", 0.0, two_pairs);
  assert_follows("-i 200+0.1/50 2+10/25", 3 * 86400.0 - 0.5, two_pairs);
}

static double slide(double t, double ear) {
  const double from_hz = 200.0 + ear * 5.0;
  const double to_hz = 400.0 - ear * 2.0;
  return (0.1 + 0.4 * t / 10.0) * sine(from_hz * t + (to_hz - from_hz) * t * t / 20.0);
}

TEST(a_slide_is_the_integral_of_its_frequency) {
  assert_follows("a: 200+10/10;b: 400-4/50;0:00 a ->;0:00:10 b ->", 4.5, slide);
}

static double monaural(double t, double ear) {
  (void)ear;
  return 0.25 * (sine(195.0 * t) + sine(205.0 * t));
}

TEST(a_monaural_voice_has_both_tones_in_both_ears) {
  assert_follows("-i 200M10/50", 0.0, monaural);
}

static double isochronic(double t, double ear) {
  (void)ear;
  const double u = fmax(0.0, (sine(10.0 * t) - 0.3) / 0.7);
  return 0.5 * sine(200.0 * t) * u * u * (3.0 - 2.0 * u);
}

TEST(an_isochronic_voice_is_gated_by_a_smooth_step) {
  assert_follows("-i 200@10/50", 0.0, isochronic);
}

static double compensated(double t, double ear) {
  return (ear > 0.0 ? 0.125 : 0.175) * sine((200.0 + ear * 50.0) * t) + 0.1 * sine(900.0 * t);
}

TEST(gain_points_scale_each_ear_by_its_frequency) {
  assert_follows("-c 300=1,100=2 -i 200+100/10 900/10", 0.0, compensated);
}

TEST(a_bell_passes_through_each_step_of_its_decay) {
  const Sound sound = rig_play("-i bell11025/30", 0.0, 3.2); // Every fourth frame is a crest
  int level = (int)(40.96 * 30);
  for (size_t step = 0; step < 63; ++step) {
    const size_t middle = (size_t)(((double)step + 0.5) * 0.05 * RIG_RATE);
    assert_near(sample_peak(sound.left + middle, 4), level / 4096.0, 0.0003 + level * 0.01 / 4096);
    level = level > 0 ? level - 1 - level / 12 : 0;
  }
}

TEST(a_wave_passes_through_its_points_and_the_lower_ear_reads_it_backwards) {
  // The left ear is at 441 Hz, so its points are 10 frames apart, and the right at half that.
  static const double points[] = {0.0, 0.25, 1.0, 0.5, 0.25};
  const Sound sound = rig_play("wave07: 1 2 5 3 2;w: wave07:330.75+220.5/50;0:00 w", 0.0, 1.0);
  const double scale = (double)sound.left[20];
  for (size_t i = 0; i < COUNT_OF(points); ++i) {
    assert_near(sound.left[10 * i], scale * points[i], 1e-5);
    assert_near(sound.left[50 + 10 * i], -scale * points[i], 1e-5);
    assert_near(sound.right[200 - 20 * i], scale * points[i], 1e-5);
  }
  assert_near(sample_peak(sound.right, sound.frames), 0.5, 0.001);
}

TEST(nothing_folds_from_above_the_nyquist_frequency) {
  const Sound sound =
      rig_play("wave00: 9 9 9 0 0 0 0 0 0 0 0;w: wave00:4001+0/50 30000/50;0:00 w", 0, 1);
  Spectrum spectrum = spectrum_of(sound.left, sound.frames, RIG_RATE);
  assert_at_least(spectrum_amplitude(&spectrum, 3 * 4001.0), 0.05);
  assert_at_most(spectrum_aliasing(&spectrum, 4001.0), -130.0);
  spectrum_free(&spectrum);
}

TEST(pink_voices_share_one_source_of_the_right_slope) {
  const Sound two = rig_play("-i pink/20 pink/20", 0.0, 60.0);
  const Sound one = rig_play("-i pink/40", 0.0, 60.0);
  assert_at_most(largest_difference(one.left, two.left, one.frames), 1e-7);
  Spectrum spectrum = spectrum_averaged(one.left, one.frames, RIG_RATE, 65536);
  assert_at_most(spectrum_slope_error(&spectrum, -3.0103), 1.0);
  spectrum_free(&spectrum);
}

TEST(white_and_brown_noise_match_those_of_sbagen_plus) {
  const Sound white = rig_play("-i white/40", 0.0, 20.0);
  assert_near(sample_peak(white.left, white.frames), 0.4, 0.0001);
  assert_near(rms(white.left, white.frames), 0.231, 0.001);

  const Sound brown = rig_play("-i brown/40", 0.0, 20.0);
  assert_near(rms(brown.left, brown.frames), 0.030, 0.0005);
  assert_near(correlation(brown.left, brown.left + 1, brown.frames - 1), 0.9, 0.005);
}

TEST(noise_neither_steps_nor_repeats_from_second_to_second) {
  const Sound sound = rig_play("-i brown/100", 0.0, 30.0);
  // One pole of 0.9 moves by a tenth of the gap between its input and its output at most.
  const double input_peak = 0.075 * sqrt(3.0 * 1.9 / 0.1);
  assert_at_most(steepest_step(sound.left, sound.frames),
                 0.1 * (input_peak + sample_peak(sound.left, sound.frames)));
  for (size_t lag = RIG_RATE - 512; lag < RIG_RATE + 512; lag += 4) {
    assert_near(correlation(sound.left, sound.left + lag, RIG_RATE), 0.0, 0.1);
  }
}

/// The output at `time_s` for an input of 1.
static double input_gain(const char* text, double time_s) {
  Rig rig = rig_read(text);
  float left = 1.0f;
  float right = -1.0f;
  rig_process(&rig, RIG_RATE, (uint64_t)(time_s * RIG_RATE), (Sound){&left, &right, 1});
  assert_near(left, -right, 0.0);
  sbg_sequence_free(&rig.sequence);
  return (double)left;
}

TEST(the_input_passes_whole_until_a_tone_set_names_it) {
  assert_near(input_gain("off: -;0:00 off", 1.0), 1.0, 0.0);
  assert_near(input_gain("unused: mix/50;off: -;0:00 off", 1.0), 0.0, 0.0);
  assert_near(input_gain("a: mix/20 mix/10;b: mix/80;0:00 a ->;0:00:10 b", 4.0), 0.5, 1e-6);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(tones_start_at_phase_zero_and_stay_on_time_for_days),
      POOLED(a_slide_is_the_integral_of_its_frequency),
      POOLED(a_monaural_voice_has_both_tones_in_both_ears),
      POOLED(an_isochronic_voice_is_gated_by_a_smooth_step),
      POOLED(gain_points_scale_each_ear_by_its_frequency),
      POOLED(a_bell_passes_through_each_step_of_its_decay),
      POOLED(a_wave_passes_through_its_points_and_the_lower_ear_reads_it_backwards),
      POOLED(nothing_folds_from_above_the_nyquist_frequency),
      POOLED(pink_voices_share_one_source_of_the_right_slope),
      POOLED(white_and_brown_noise_match_those_of_sbagen_plus),
      POOLED(noise_neither_steps_nor_repeats_from_second_to_second),
      POOLED(the_input_passes_whole_until_a_tone_set_names_it),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
