// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the mastering limiter leaves alone, its latency, and each of its controls.

#include "limiting.h"

TEST(under_the_ceiling_the_output_is_the_input_bit_for_bit) {
  const Sound song = sound_scale(signal_music(1, 48000, 1), 0.8);
  FOR_EACH(rate, 8000, 44100, 384000) {
    FOR_EACH(character, 0, 0.5, 1) {
      Rig* const rig = rig_new("mastering", rate, "character=%g", character);
      assert_at_most(sound_difference(limited(rig, song), song), 0);
    }
  }
  FOR_EACH(hz, 50, 997, 15000) {
    const Sound in = signal_fade(signal_sine(24000, amplitude_of(-1.03), hz / 48000, 0), 0);
    assert_at_most(sound_difference(limited(rig_new("mastering", 48000, " "), in), in), 0);
  }
}

TEST(so_it_is_again_soon_after_the_limiting_and_the_dc_filter) {
  Rig* const rig = rig_new("mastering", 48000, "dc_filter=1");
  rig_process(rig, signal_noise(48000, 5, 2));
  rig_set(rig, "dc_filter=0");
  rig_skip(rig, rig_frames(rig, 0.12));
  const Sound quiet = signal_noise(4800, 0.1, 1);
  assert_at_most(sound_difference(limited(rig, quiet), quiet), 0);
}

TEST(the_latency_is_at_most_30_ms_and_the_same_at_every_setting) {
  FOR_EACH(rate, 8000, 11025, 44100, 48000, 88200, 192000, 384000) {
    Rig* const rig = rig_new("mastering", rate, " ");
    const size_t latency = rig_latency(rig);
    assert_between((double)latency / rate, 0.029, 0.03);
    rig_set(rig, "gain=9 ceiling=-9 character=1 link=0 dc_filter=1 unity=1 enabled=0");
    rig_skip(rig, latency);
    assert_int_equal(rig_latency(rig), latency);
  }
}

TEST(limited_music_does_not_depend_on_the_blocks) {
  Dice dice = {1};
  FOR_EACH(rate, 8000, 44100, 96000) {
    POOL_SCOPE;
    const Sound song = signal_music(1, rate, 3);
    Rig* const rig = rig_new("mastering", rate, "gain=18 link=0.7 dc_filter=1");
    const Sound whole = rig_process(rig, song);
    rig_restart(rig);
    rig->cuts = &dice;
    rig->block = 40;
    assert_at_most(sound_difference(rig_process(rig, song), whole), 0);
  }
}

TEST(the_gain_around_a_lone_kick_is_one_short_dip) {
  enum { RATE = 48000, MS = RATE / 1000, START = 100 * MS };
  FOR_EACH(character, 0, 0.5, 1) {
    const Sound in = sound_silence(RATE);
    size_t last_over = 0;
    for (size_t i = START; i < in.frames; ++i) {
      const double t = (double)(i - START) / RATE;
      in.left[i] = (float)(2 * exp(-t / 0.15) * sin(2 * M_PI * (50 * t - 3 * expm1(-t / 0.03))));
      last_over = decibels(fabs((double)in.left[i])) > DEFAULT_CEILING_DB ? i : last_over;
    }
    const double needed_db = DEFAULT_CEILING_DB - decibels(sound_peak(in));
    const float* const gain = gain_under(rig_new("mastering", RATE, "character=%g", character), in);
    for (size_t i = 0; i < in.frames; ++i) {
      const bool is_near = i + (size_t)30 * MS > START && i < last_over + (size_t)30 * MS;
      assert_between(decibels((double)gain[i]), is_near ? needed_db - 0.2 : 0, 0);
    }
    // What lies under the kick must not duck by a step that can be heard, about 1 dB, before the
    // kick masks it.
    assert_at_least(decibels((double)gain[START - 20 * MS]), -1);
  }
}

TEST(link_shares_the_gain_by_its_amount) {
  const double needed = amplitude_of(DEFAULT_CEILING_DB) / 4;
  FOR_EACH(link, 0, 0.25, 0.5, 1) {
    Rig* const rig = rig_new("mastering", 48000, "link=%g", link);
    const float* const gain = gain_under(rig, signal_sine(30000, 4, 0.02, 0));
    assert_near(gain[24000], 1 + link * (needed - 1), link > 0 ? 1e-3 : 0);
  }
}

TEST(the_dc_filter_is_a_high_pass_at_5_hz) {
  FOR_EACH(rate, 8000, 96000) {
    FOR_EACH(hz, 0, 5, 20, 1000) {
      POOL_SCOPE;
      const Sound in = signal_sine((size_t)rate, 0.5, hz / rate, 0.25);
      const Sound out = rig_process(rig_new("mastering", rate, "dc_filter=1"), in);
      const double gain = sound_rms(sound_from(out, (size_t)(0.6 * rate))) / sound_rms(in);
      assert_near(gain, hz / hypot(hz, 5), 1e-4);
    }
  }
}

TEST(unity_gives_the_same_limiting_with_the_gain_taken_off) {
  const Sound song = sound_scale(signal_music(1, 48000, 5), 0.8);
  FOR_EACH(gain, 6, 30) {
    const Sound loud = limited(rig_new("mastering", 48000, "gain=%g", gain), song);
    const Sound level = limited(rig_new("mastering", 48000, "gain=%g unity=1", gain), song);
    assert_at_most(sound_difference(sound_scale(level, amplitude_of(gain)), loud), 1e-4);
  }
}

TEST(with_unity_no_move_of_the_gain_touches_what_needs_no_limiting) {
  const Sound in = signal_noise(20000, 0.002, 4);
  Rig* const rig = rig_new("mastering", 48000, "unity=1");
  for (uint64_t step = 0; step < 20; ++step) {
    rig_set_at(rig, 1000 * step, "gain", step % 2 ? 36 : -24);
  }
  assert_at_most(sound_difference(limited(rig, in), in), 0);
}

TEST(the_target_and_a_reset_change_no_sound) {
  const Sound song = signal_music(0.5, 48000, 6);
  Rig* const rig = rig_new("mastering", 48000, "gain=9 target=-36");
  rig_set_at(rig, 9000, "reset", 1);
  rig_set_at(rig, 12000, "target", -5);
  const Sound plain = limited(rig_new("mastering", 48000, "gain=9"), song);
  assert_at_most(sound_difference(limited(rig, song), plain), 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(under_the_ceiling_the_output_is_the_input_bit_for_bit),
      POOLED(so_it_is_again_soon_after_the_limiting_and_the_dc_filter),
      POOLED(the_latency_is_at_most_30_ms_and_the_same_at_every_setting),
      POOLED(limited_music_does_not_depend_on_the_blocks),
      POOLED(the_gain_around_a_lone_kick_is_one_short_dip),
      POOLED(link_shares_the_gain_by_its_amount),
      POOLED(the_dc_filter_is_a_high_pass_at_5_hz),
      POOLED(unity_gives_the_same_limiting_with_the_gain_taken_off),
      POOLED(with_unity_no_move_of_the_gain_touches_what_needs_no_limiting),
      POOLED(the_target_and_a_reset_change_no_sound),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
