// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The masked style's promises, a change of style, and `delta`.

#include "limiting.h"

#define FOR_EACH_RATE(rate)                                                                        \
  FOR_EACH(rate, 8000, 11025, 22050, 32000, 44100, 48000, 79999, 88200, 96000, 192000, 384000)

static Sound in_style(double style, double rate, const char* settings, Sound in) {
  return limited(rig_new("mastering", rate, "style=%g %s", style, settings), in);
}

static Sound difference_of(Sound a, Sound b) {
  const Sound difference = sound_copy(a);
  for (size_t i = 0; i < a.frames; ++i) {
    difference.left[i] -= b.left[i];
    difference.right[i] -= b.right[i];
  }
  return difference;
}

TEST(under_the_ceiling_and_in_bypass_it_is_a_delay_of_under_60_ms) {
  const Sound noise = signal_fade(signal_band_limit(signal_noise(6000, 0.2, 1), 48000), 0);
  const Sound in = sound_scale(noise, amplitude_of(-1.03 - true_peak_db(noise)));
  FOR_EACH_RATE(rate) {
    POOL_SCOPE;
    Rig* const rig = rig_new("mastering", rate, "style=1");
    assert_at_most(sound_difference(limited(rig, in), in), 0);
    assert_between((double)rig_latency(rig) / rate, 0.04, 0.06);
    assert_at_most(sound_difference(in_style(1, rate, "gain=20 enabled=0 delta=1", in), in), 0);
  }
}

TEST(so_it_is_again_soon_after_the_limiting) {
  Rig* const rig = rig_new("mastering", 48000, "style=1");
  rig_process(rig, signal_noise(24000, 5, 2));
  rig_skip(rig, rig_frames(rig, 0.12));
  const Sound quiet = signal_noise(4800, 0.1, 1);
  assert_at_most(sound_difference(limited(rig, quiet), quiet), 0);
}

TEST(it_holds_true_peak_in_any_blocks_at_every_rate) {
  Dice dice = {1};
  FOR_EACH_RATE(rate) {
    POOL_SCOPE;
    const Sound song =
        signal_fade(signal_band_limit(signal_music(0.3, rate, 3), fmax(rate, 48000)), 0);
    Rig* const rig = rig_new("mastering", rate, "style=1 gain=18 link=0.7 dc_filter=1");
    const Sound whole = limited(rig, song);
    assert_between(true_peak_db(whole) - DEFAULT_CEILING_DB, -0.05, 0.05);
    assert_near((double)*rig_control(rig, "max_peak"), true_peak_db(whole), 0.05);
    rig_restart(rig);
    rig->cuts = &dice;
    rig->block = 40;
    assert_at_most(sound_difference(limited(rig, song), whole), 0);
  }
}

/// A constant in the other channel shows the gain, which is all that the channels share.
TEST(the_tip_of_a_bright_peak_is_cancelled_with_no_gain_at_every_rate) {
  FOR_EACH_RATE(rate) {
    POOL_SCOPE;
    const Sound in = sound_silence((size_t)(0.2 * rate));
    for (size_t i = 0; i < in.frames; ++i) {
      const double t = (double)i / rate - 0.1003;
      for (int k = 1; k <= 8; ++k) {
        in.left[i] += (float)(0.15 * exp(-t * t / 4e-6) * cos(2 * M_PI * 300 * k * t));
      }
    }
    Rig* const rig = rig_new("mastering", rate, "style=1");
    const float* const gain = gain_under(rig, in);
    for (size_t i = 0; i < in.frames; ++i) {
      assert_between(decibels((double)gain[i]), -0.2, 0);
    }
    assert_near((double)*rig_control(rig, "max_reduction"), decibels(1.2) + 1, 0.05);
    assert_near(true_peak_db(in_style(1, rate, "", in)), DEFAULT_CEILING_DB, 0.1);
  }
}

TEST(a_bass_line_is_left_to_the_gain) {
  FOR_EACH(rate, 8000, 44100, 192000) {
    POOL_SCOPE;
    const Sound in = sound_silence((size_t)(0.6 * rate));
    for (size_t i = 0; i < in.frames; ++i) {
      const double t = (double)i / rate;
      const double turn = 2 * M_PI * (45 + 20 * t) * t;
      in.left[i] = in.right[i] =
          (float)(2 * pow(sin(M_PI * t / 0.3), 2) * (sin(turn) + 0.4 * sin(2 * turn + 1)));
    }
    assert_at_most(sound_difference(in_style(1, rate, "", in), in_style(0, rate, "", in)), 1e-3);
  }
}

TEST(unity_gives_much_the_same_limiting_with_the_gain_taken_off) {
  const Sound song = sound_scale(signal_music(1, 48000, 5), 0.8);
  const Sound loud = in_style(1, 48000, "gain=12", song);
  const Sound level = sound_scale(in_style(1, 48000, "gain=12 unity=1", song), amplitude_of(12));
  assert_at_most(decibels(sound_rms(difference_of(level, loud)) / sound_rms(loud)), -60);
}

TEST(delta_and_the_output_add_up_to_the_input_and_the_meters_ignore_it) {
  const Sound song = signal_music(0.6, 48000, 7);
  const Sound driven = sound_scale(sound_copy(song), amplitude_of(9));
  const char* const meters[] = {"integrated", "max_peak", "max_reduction", "target_gain"};
  FOR_EACH(style, 0, 1) {
    Rig* const plain = rig_new("mastering", 48000, "style=%g gain=9", style);
    Rig* const delta = rig_new("mastering", 48000, "style=%g gain=9 delta=1", style);
    const Sound taken = limited(delta, song);
    assert_at_least(sound_peak(taken), 0.3);
    assert_at_most(sound_difference(difference_of(driven, limited(plain, song)), taken), 1e-6);
    for (size_t i = 0; i < COUNT_OF(meters); ++i) {
      assert_near((double)*rig_control(delta, meters[i]), (double)*rig_control(plain, meters[i]),
                  0);
    }
    assert_at_most(sound_peak(in_style(style, 48000, "gain=-9 delta=1", song)), 0);
  }
}

TEST(no_change_of_style_passes_the_ceiling) {
  for (uint64_t seed = 0; seed < 24; ++seed) {
    POOL_SCOPE;
    Dice dice = {seed};
    Rig* const rig = rig_new("mastering", seed % 3 ? 44100 : 8000, "gain=15");
    const Sound song = signal_music(0.6, rig->rate, seed);
    uint64_t changes = seed;
    for (size_t at = 0; at < song.frames;
         at += rig_frames(rig, dice_log_between(&dice, 0.002, 0.2))) {
      rig_set_at(rig, at, "style", (double)(++changes % 2));
    }
    rig->cuts = &dice;
    assert_between(sample_over_db(rig_process(rig, song)), -1, 0);
  }
}

TEST(a_change_of_style_fades_with_no_gap_and_ends_in_the_other_style_s_sound) {
  FOR_EACH(style, 0, 1) {
    FOR_EACH(delta, 0, 1) {
      const Sound tone = signal_sine(48000, 2, 67.0 / 48000, 0);
      Rig* const rig = rig_new("mastering", 48000, "style=%g delta=%g", 1 - style, delta);
      Rig* const other = rig_new("mastering", 48000, "style=%g delta=%g", style, delta);
      rig_set_at(rig, 24001, "style", style);
      const Sound out = sound_from(rig_process(rig, tone), 20000);
      const Sound settled = sound_from(rig_process(other, tone), 20000);
      assert_int_equal(rig_latency(rig), rig_latency(other));
      assert_at_most(steepest_step(out.left, out.frames),
                     1.5 * steepest_step(settled.left, settled.frames));
      for (size_t i = 0; i < 12000; i += 100) {
        assert_at_least(sample_peak(out.left + i, 720), 0.8);
      }
      assert_at_most(sound_difference(sound_from(out, 12000), sound_from(settled, 12000)), 1e-6);
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(under_the_ceiling_and_in_bypass_it_is_a_delay_of_under_60_ms),
      POOLED(so_it_is_again_soon_after_the_limiting),
      POOLED(it_holds_true_peak_in_any_blocks_at_every_rate),
      POOLED(the_tip_of_a_bright_peak_is_cancelled_with_no_gain_at_every_rate),
      POOLED(a_bass_line_is_left_to_the_gain),
      POOLED(unity_gives_much_the_same_limiting_with_the_gain_taken_off),
      POOLED(delta_and_the_output_add_up_to_the_input_and_the_meters_ignore_it),
      POOLED(no_change_of_style_passes_the_ceiling),
      POOLED(a_change_of_style_fades_with_no_gap_and_ends_in_the_other_style_s_sound),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
