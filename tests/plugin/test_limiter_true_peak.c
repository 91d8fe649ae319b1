// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The peaks between samples, by a 32-fold reconstruction and by libebur128.

#include "hard_signals.h"
#include "limiting.h"

#include <ebur128.h>

static double true_over_db(Sound sound) {
  return true_peak_db(sound) - DEFAULT_CEILING_DB;
}

static double ebur128_peak(const float* samples, size_t frames, double rate) {
  ebur128_state* meter = ebur128_init(1, (unsigned long)rate, EBUR128_MODE_TRUE_PEAK);
  double peak = (double)NAN;
  ebur128_add_frames_float(meter, samples, frames);
  ebur128_true_peak(meter, 0, &peak);
  ebur128_destroy(&meter);
  return peak;
}

static double ebur128_over_db(Sound sound, double rate) {
  return decibels(worse(ebur128_peak(sound.left, sound.frames, rate),
                        ebur128_peak(sound.right, sound.frames, rate))) -
         DEFAULT_CEILING_DB;
}

static Sound limited_at(double rate, const char* settings, Sound in) {
  return limited(rig_new("limiter", rate, "%s", settings), in);
}

/// EBU Tech 3341, cases 15 to 19 raised by 12 dB, after a sine of amplitude 2 at a quarter of the
/// rate.
TEST(the_ebu_tones_come_out_at_the_ceiling) {
  static const struct {
    double frames_a_cycle, degrees, amplitude;
  } tones[] = {{4, 45, 2},    {4, 0, 1.99},    {4, 45, 1.99},
               {6, 60, 1.99}, {8, 67.5, 1.99}, {4, 45, 5.61}};

  FOR_EACH(rate, 44100, 48000) {
    for (size_t i = 0; i < COUNT_OF(tones); ++i) {
      const Sound in = signal_fade(signal_sine(6000, tones[i].amplitude,
                                               1 / tones[i].frames_a_cycle, tones[i].degrees / 360),
                                   0);
      const Sound out = limited_at(rate, "", in);
      check_case("tone %zu at %g Hz", i, rate);
      assert_near(true_over_db(out), 0, 0.05);
      // The tolerance that Tech 3341 gives a meter; and none beyond this meter's error on the
      // input.
      assert_between(ebur128_over_db(out, rate), -0.4, 0.2);
      assert_near(ebur128_over_db(out, rate), ebur128_over_db(in, rate) - true_over_db(in), 0.05);
    }
  }
}

TEST(without_true_peak_only_the_samples_are_held) {
  const Sound out =
      limited_at(48000, "true_peak=0", signal_fade(signal_sine(6000, 2, 0.25, 0.125), 0));
  assert_between(sample_over_db(out), -0.001, 0);
  assert_near(true_over_db(out), 3.01, 0.02);
}

TEST(music_stays_within_0_02_db) {
  for (uint64_t seed = 0; seed < 8; ++seed) {
    POOL_SCOPE;
    const double rate = seed % 2 ? 48000 : 44100;
    const Sound song = signal_fade(signal_music(2, rate, seed), 0);
    FOR_EACH(gain, 6, 15) {
      const Sound out = limited(rig_new("limiter", rate, "gain=%g", gain), song);
      check_case("song %d at %g Hz, gain=%g", (int)seed, rate, gain);
      assert_between(true_over_db(out), -0.02, 0.02);
      assert_between(ebur128_over_db(out, rate), -0.4, 0.2);
    }
  }
}

static void expect_signals_to_20_khz_to_hold(const char* settings, uint64_t seeds) {
  FOR_EACH(rate, 44100, 48000, 96000) {
    for (int kind = 0; kind < KINDS; ++kind) {
      for (uint64_t seed = 0; seed < (kind == CHIRP ? 1 : seeds); ++seed) {
        POOL_SCOPE;
        const Sound out = limited_at(rate, settings, hard_signal(kind, rate, seed));
        check_case("signal %d, seed %d, at %g Hz, %s", kind, (int)seed, rate, settings);
        assert_between(true_over_db(out), -0.05, 0.05);
      }
    }
  }
}

TEST(any_signal_to_20_khz_stays_within_0_05_db) {
  expect_signals_to_20_khz_to_hold("", 6);
}

TEST(so_it_does_with_the_longest_lookahead_and_no_link) {
  expect_signals_to_20_khz_to_hold("lookahead=10 link=0", 1);
}

TEST(so_it_does_with_the_shortest_release) {
  expect_signals_to_20_khz_to_hold("release=1", 2);
}

TEST(so_it_does_with_the_shortest_lookahead) {
  expect_signals_to_20_khz_to_hold("lookahead=0.25", 2);
}

/// The gain then falls by up to 36 dB within a few frames of a peak between the samples.
TEST(so_it_does_with_the_shortest_lookahead_on_sudden_treble) {
  Dice dice = {4};
  for (int i = 0; i < 150; ++i) {
    POOL_SCOPE;
    const double rate = i % 2 ? 48000 : 44100;
    const double hz = dice_between(&dice, 15000, 19800);
    const Sound in = signal_sine(2500, dice_log_between(&dice, 2, 60), hz / rate, 0);
    sound_scale(sound_part(in, 0, 1200 + dice_below(&dice, 8)), 0);
    sound_scale(sound_from(in, 1500), 0);
    const Sound out = limited_at(rate, "lookahead=0.25", signal_band_limit(in, rate));
    check_case("burst %d, of %g Hz at %g Hz", i, hz, rate);
    assert_at_most(decibels(true_peak(out.left + 1000, 1000)) - DEFAULT_CEILING_DB, 0.05);
  }
}

TEST(mastering_holds_any_signal_to_20_khz_within_0_05_db) {
  const double rates[] = {44100, 48000, 96000};
  for (int i = 0; i < 6 * KINDS; ++i) {
    POOL_SCOPE;
    Rig* const rig = rig_new("mastering", rates[i % 3], "character=%g gain=%d link=%d style=%d",
                             (i + i / KINDS) % 3 / 2.0, i / KINDS % 3 * 12, i % 2, i / KINDS / 3);
    const Sound out = limited(rig, hard_signal(i % KINDS, rig->rate, (uint64_t)i));
    assert_between(true_over_db(out), -0.05, 0.05);
  }
}

TEST(mastering_holds_music_within_0_02_db) {
  for (uint64_t seed = 0; seed < 12; ++seed) {
    POOL_SCOPE;
    Rig* const rig = rig_new("mastering", seed % 2 ? 48000 : 44100, "character=%g gain=%d style=%d",
                             (double)(seed % 3) / 2, seed % 6 < 3 ? 6 : 15, seed >= 6);
    const Sound out = limited(rig, signal_fade(signal_music(1, rig->rate, seed), 0));
    assert_between(true_over_db(out), -0.02, 0.02);
    assert_between(ebur128_over_db(out, rig->rate), -0.4, 0.2);
  }
}

TEST(full_band_noise_stays_within_0_2_db) {
  for (uint64_t seed = 0; seed < 16; ++seed) {
    POOL_SCOPE;
    const Sound in = signal_fade(signal_noise(48000, seed % 4 < 2 ? 1 : 4, seed), 0);
    const Sound out = limited_at(seed % 2 ? 48000 : 44100, "", in);
    check_case("seed %d", (int)seed);
    assert_between(true_over_db(out), -0.05, 0.2);
  }
}

TEST(no_steady_tone_pays_a_margin) {
  Dice dice = {1};
  for (int i = 0; i < 60; ++i) {
    POOL_SCOPE;
    const double rate = i % 2 ? 48000 : 44100;
    const double hz =
        i < 20 ? dice_log_between(&dice, 100, 5000) : dice_between(&dice, 5000, 20000);
    Rig* const rig = rig_new("limiter", rate, "release=5");
    const Sound out = limited(rig, signal_sine(12000, 2, hz / rate, dice_between(&dice, 0, 1)));
    check_case("%g Hz at %g Hz", hz, rate);
    const double amplitude = spectrum_amplitude(rig_spectrum(rig, out.left + 3000, 8192), hz);
    assert_near(decibels(amplitude), DEFAULT_CEILING_DB, 0.05);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(the_ebu_tones_come_out_at_the_ceiling),
      POOLED(without_true_peak_only_the_samples_are_held),
      POOLED(music_stays_within_0_02_db),
      POOLED(any_signal_to_20_khz_stays_within_0_05_db),
      POOLED(so_it_does_with_the_longest_lookahead_and_no_link),
      POOLED(so_it_does_with_the_shortest_release),
      POOLED(so_it_does_with_the_shortest_lookahead),
      POOLED(so_it_does_with_the_shortest_lookahead_on_sudden_treble),
      POOLED(mastering_holds_any_signal_to_20_khz_within_0_05_db),
      POOLED(mastering_holds_music_within_0_02_db),
      POOLED(full_band_noise_stays_within_0_2_db),
      POOLED(no_steady_tone_pays_a_margin),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
