// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The multitone's tones, its peak, and all that lies between.

#include "rig.h"

enum { RATE = 48000 };

/// A tone's amplitude, by correlation over one second. It is subtracted from the `rest`.
static double take_tone(const float* x, double* rest, size_t rate, size_t hz) {
  double parts[2] = {0.0, 0.0};
  for (size_t i = 0; i < rate; ++i) {
    const double angle = 2.0 * M_PI * (double)(i * hz % rate) / (double)rate;
    parts[0] += 2.0 * (double)x[i] * sin(angle) / (double)rate;
    parts[1] += 2.0 * (double)x[i] * cos(angle) / (double)rate;
  }
  for (size_t i = 0; i < rate; ++i) {
    const double angle = 2.0 * M_PI * (double)(i * hz % rate) / (double)rate;
    rest[i] -= parts[0] * sin(angle) + parts[1] * cos(angle);
  }
  return hypot(parts[0], parts[1]);
}

/// Checks each tone's place and level. Returns all else, up to half the rate, in dB of the whole.
static double rest_db(Rig* rig, int tones, double low, double high, double tilt_db) {
  POOL_SCOPE;
  const size_t rate = (size_t)rig->rate;
  const float* const x = rig_record(rig, rate).left;
  double* const rest = pool_array(rate, sizeof(double));
  for (size_t i = 0; i < rate; ++i) {
    rest[i] = (double)x[i];
  }
  double lowest = 0.0;
  for (int k = 0; k < tones; ++k) {
    const double position = k / (tones - 1.0);
    const double amplitude =
        take_tone(x, rest, rate, (size_t)round(low * pow(high / low, position)));
    lowest = k == 0 ? amplitude : lowest;
    assert_near(decibels(amplitude / lowest), position * tilt_db, 0.001);
  }
  double power = 0.0;
  for (size_t i = 0; i < rate; ++i) {
    power += rest[i] * rest[i] / (double)rate;
  }
  return decibels(sqrt(power) / rms(x, rate));
}

TEST(all_that_is_not_a_tone_lies_under_140_db) {
  FOR_EACH(rate, 44100, 96000) {
    FOR_EACH(tones, 2, 7, 31, 64) {
      const double tilt = tones == 7 ? -20.0 : 0.0;
      Rig* const rig =
          rig_new("multitone", rate, "tones=%g low=20 high=20000 tilt=%g", tones, tilt);
      const double rest = rest_db(rig, (int)tones, 20.0, 20000.0, tilt);
      print_message("# %g tones: %.1f dB\n", tones, rest);
      assert_at_most(rest, -140.0);
    }
  }
}

TEST(thirty_one_tones_have_a_crest_factor_of_11_db_or_less) {
  FOR_EACH(low, 20, 25, 60, 100, 1000) {
    FOR_EACH(high, 7000, 16000, 20000) {
      POOL_SCOPE;
      Rig* const rig = rig_new("multitone", RATE, "level=0 tones=31 low=%g high=%g", low, high);
      const double crest_db = -decibels(rms(rig_record(rig, RATE).left, RATE));
      print_message("# %g to %g Hz: %.2f dB\n", low, high, crest_db);
      assert_at_most(crest_db, 11.0);
    }
  }
}

/// At this rate, some sample lies within a few thousandths of a decibel of the peak.
TEST(level_is_the_peak_of_the_sum) {
  enum { FAST = 384000 };
  Dice dice = {25};
  for (int turn = 0; turn < 60; ++turn) {
    POOL_SCOPE;
    Rig* const rig = rig_new("multitone", FAST, "level=0 tones=%.0f low=%g high=%g tilt=%g",
                             2.0 * pow(32.0, dice_between(&dice, 0.0, 1.0)),
                             pow(5000.0, dice_between(&dice, 0.0, 1.0)),
                             dice_between(&dice, 1.0, 5000.0), dice_between(&dice, -30.0, 30.0));
    const Sound sound = rig_record(rig, FAST);
    assert_between(decibels(sound_peak(sound)), -0.01, 0.0);
    assert_at_most(fabsf(sound.left[0]), 0.01); // It starts with no step.
  }
}

TEST(a_pair_is_two_sines_from_phase_0) {
  const Sound sound = rig_record(rig_new("multitone", RATE, "level=0 tilt=-12.0412"), RATE);
  for (size_t i = 0; i < sound.frames; ++i) {
    const double turn = 2.0 * M_PI * (double)i / RATE;
    assert_near(sound.left[i], 0.8 * sin(60.0 * turn) + 0.2 * sin(7000.0 * turn), 2e-4);
  }
}

TEST(crowded_tones_each_get_a_whole_hertz) {
  const float* const x =
      rig_record(rig_new("multitone", RATE, "tones=64 low=30 high=11"), RATE).left;
  double* const rest = pool_array(RATE, sizeof(double));
  for (size_t hz = 11; hz <= 30; ++hz) {
    assert_near(take_tone(x, rest, RATE, hz) / rms(x, RATE), sqrt(2.0 / 20.0), 1e-5);
  }
}

TEST(tones_above_half_the_rate_are_left_out) {
  Rig* const rig = rig_new("multitone", 8000, "level=0 tones=4 low=101 high=12625");
  assert_at_most(rest_db(rig, 3, 101.0, 2525.0, 0.0), -140.0);
  assert_at_most(sound_peak(rig_record(rig, 8000)), 1.0);
  assert_at_most(sound_peak(rig_record(rig_new("multitone", 8000, "low=5000"), 800)), 0.0);
}

TEST(a_change_ends_in_the_sound_of_the_new_settings_with_no_click_in_any_blocks) {
  const Sound fresh =
      rig_record(rig_new("multitone", RATE, "level=0 tones=31 low=20 high=300"), RATE);
  Sound moved[2];
  for (int i = 0; i < 2; ++i) {
    Rig* const rig = rig_new("multitone", RATE, "level=0 tones=3 low=20 high=300");
    rig->block = i == 0 ? 512 : 37;
    rig_set_at(rig, 1000, "tones", 31);
    moved[i] = rig_record(rig, RATE);
  }
  assert_at_most(sound_difference(moved[0], moved[1]), 0.0);
  assert_at_most(sound_difference(sound_from(moved[0], RATE / 4), sound_from(fresh, RATE / 4)),
                 0.0);
  assert_at_most(sharpest_bend(moved[0].left, RATE), 0.005);
  assert_at_most(sound_peak(moved[0]), 1.0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(all_that_is_not_a_tone_lies_under_140_db),
      POOLED(thirty_one_tones_have_a_crest_factor_of_11_db_or_less),
      POOLED(level_is_the_peak_of_the_sum),
      POOLED(a_pair_is_two_sines_from_phase_0),
      POOLED(crowded_tones_each_get_a_whole_hertz),
      POOLED(tones_above_half_the_rate_are_left_out),
      POOLED(a_change_ends_in_the_sound_of_the_new_settings_with_no_click_in_any_blocks),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
