// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What needs no limiting comes out as it went in, one reported latency later.

#include "limiting.h"

static const char* const names[] = {"limiter", "limiter_mono"};

static void expect_the_same_bits(const Rig* rig, Sound out, Sound in) {
  assert_at_most(largest_difference(out.left, in.left, in.frames), 0);
  if (plugin_port(rig->plugin, "out_r")) {
    assert_at_most(largest_difference(out.right, in.right, in.frames), 0);
  }
}

TEST(under_the_ceiling_the_output_is_the_input_bit_for_bit) {
  const Sound song = sound_scale(signal_music(1, 48000, 1), 0.8);
  const char* const settings[] = {"", "true_peak=0", "mode=1", "lookahead=0.25 release=1",
                                  "lookahead=10 release=2000"};
  for (size_t i = 0; i < COUNT_OF(names) * COUNT_OF(settings); ++i) {
    FOR_EACH(rate, 8000, 48000, 384000) {
      POOL_SCOPE;
      Rig* const rig = rig_new(names[i % 2], rate, "%s", settings[i / 2]);
      expect_the_same_bits(rig, limited(rig, song), song);
    }
  }
}

TEST(so_it_is_just_under_the_ceiling) {
  FOR_EACH(hz, 50, 997, 15000) {
    const Sound in = signal_fade(signal_sine(9600, amplitude_of(-1.03), hz / 48000, 0), 0);
    Rig* const rig = rig_new("limiter", 48000, " ");
    expect_the_same_bits(rig, limited(rig, in), in);
  }
  const Sound full = signal_constant(4800, 1.0f);
  Rig* const rig = rig_new("limiter", 48000, "ceiling=0 true_peak=0");
  expect_the_same_bits(rig, limited(rig, full), full);
}

/// Neighbouring samples then differ by rounding alone, which must not read as a peak between them.
TEST(so_it_is_for_constants_and_the_slowest_tones) {
  Dice dice = {1};
  for (int i = 0; i < 300; ++i) {
    POOL_SCOPE;
    const double level = dice_log_between(&dice, 0.001, 0.7);
    const double hz = i % 2 ? dice_log_between(&dice, 0.1, 100) : 0;
    const Sound in = signal_sine(3000, level, hz / 96000, 0.25 - 1500 * hz / 96000);
    Rig* const rig = rig_new("limiter", 96000, " ");
    check_case("%.9g Hz of amplitude %.9g at 96 kHz", hz, level);
    expect_the_same_bits(rig, limited(rig, in), in);
  }
}

TEST(so_it_is_again_once_the_limiting_is_over) {
  const Sound quiet = signal_noise(4800, 0.1, 1);
  FOR_EACH(mode, 0, 1) {
    Rig* const rig = rig_new("limiter", 48000, "mode=%g", mode);
    rig_process(rig, signal_noise(48000, 5, 2));
    rig_skip(rig, 48000);
    expect_the_same_bits(rig, limited(rig, quiet), quiet);
  }
}

TEST(gain_is_in_decibels) {
  const Sound in = signal_noise(4800, 0.002, 3);
  FOR_EACH(gain, -24, -0.1, 6, 36) {
    const Sound out = limited(rig_new("limiter", 48000, "gain=%g", gain), in);
    assert_at_most(sound_difference(sound_scale(out, amplitude_of(-gain)), in), 1e-8);
  }
}

static void expect_the_delay_to_be_the_latency(Rig* rig) {
  const size_t latency = rig_latency(rig);
  instance_run(rig->instance, 0);
  assert_int_equal(rig_latency(rig), latency);
  rig_skip(rig, 64);
  assert_int_equal(rig_latency(rig), latency);

  const Sound in = sound_silence(4096);
  const Sound expected = sound_silence(4096);
  in.left[0] = in.right[1] = expected.left[latency] = expected.right[latency + 1] = 0.1f;
  expect_the_same_bits(rig, rig_process(rig, in), expected);
}

TEST(an_impulse_is_delayed_by_the_latency_reported_at_activation) {
  FOR_EACH(rate, 8000, 44100, 48000, 192000, 384000) {
    FOR_EACH(lookahead, 0.25, 1.5, 3.21, 10) {
      for (int way = 0; way < 8; ++way) {
        POOL_SCOPE;
        expect_the_delay_to_be_the_latency(rig_new(names[way % 2], rate,
                                                   "lookahead=%g enabled=%d mode=%d", lookahead,
                                                   way / 2 % 2, way / 4));
      }
    }
  }
}

TEST(only_the_lookahead_moves_the_latency) {
  Rig* const rig = rig_new("limiter", 48000, " ");
  const size_t latency = rig_latency(rig);
  rig_set(rig, "gain=3 ceiling=-9 release=700 true_peak=0 link=0 mode=1 enabled=0");
  rig_skip(rig, 4800);
  assert_int_equal(rig_latency(rig), latency);

  rig_set(rig, "lookahead=6.5 gain=0 enabled=1");
  rig_skip(rig, 4800);
  assert_int_equal(rig_latency(rig), latency + rig_frames(rig, 0.005));
  expect_the_delay_to_be_the_latency(rig);
}

TEST(the_shortest_latency_is_at_most_64_frames) {
  FOR_EACH(rate, 44100, 48000) {
    assert_between(rig_latency(rig_new("limiter", rate, "lookahead=0.25")), 0.00025 * rate, 64);
  }
}

TEST(toggling_enabled_leaves_a_quiet_signal_untouched) {
  const Sound in = signal_noise(20000, 0.05, 4);
  for (size_t i = 0; i < COUNT_OF(names); ++i) {
    Rig* const rig = rig_new(names[i], 48000, " ");
    for (uint64_t flip = 1; flip < 20; ++flip) {
      rig_set_at(rig, 1000 * flip, "enabled", flip % 2 == 0);
    }
    expect_the_same_bits(rig, limited(rig, in), in);
  }
}

TEST(a_disabled_limiter_passes_a_loud_signal_with_no_gain) {
  const Sound in = signal_noise(4800, 3, 5);
  Rig* const rig = rig_new("limiter", 48000, "gain=12");
  rig_process(rig, in);
  rig_set(rig, "enabled=0");
  rig_skip(rig, 2400);
  expect_the_same_bits(rig, limited(rig, in), in);
  rig_process(rig, in);
  assert_at_most(*rig_control(rig, "reduction"), 0);
}

TEST(a_bad_sample_counts_as_zero_and_the_sine_goes_on) {
  FOR_EACH(fault, (double)NAN, HUGE_VAL, -HUGE_VAL) {
    for (int way = 0; way < 4; ++way) {
      const Sound in = signal_sine(4800, 0.25, 0.01, 0);
      const Sound expected = sound_copy(in);
      in.left[1025] = (float)fault;
      expected.left[1025] = 0.0f;
      Rig* const rig = rig_new("limiter", 48000, "mode=%d enabled=%d", way % 2, way / 2);
      expect_the_same_bits(rig, limited(rig, in), expected);
    }
  }
}

TEST(impulses_in_the_first_and_last_frame_come_out_in_place) {
  FOR_EACH(frames, 2, 63, 4801) {
    const Sound in = sound_silence((size_t)frames);
    in.left[0] = in.right[in.frames - 1] = 4.0f;
    const Sound out = limited(rig_new("limiter", 48000, " "), in);
    const Sound expected = sound_scale(sound_copy(in), amplitude_of(DEFAULT_CEILING_DB) / 4);
    assert_at_most(sound_difference(out, expected), 0.005);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(under_the_ceiling_the_output_is_the_input_bit_for_bit),
      POOLED(so_it_is_just_under_the_ceiling),
      POOLED(so_it_is_for_constants_and_the_slowest_tones),
      POOLED(so_it_is_again_once_the_limiting_is_over),
      POOLED(gain_is_in_decibels),
      POOLED(an_impulse_is_delayed_by_the_latency_reported_at_activation),
      POOLED(only_the_lookahead_moves_the_latency),
      POOLED(the_shortest_latency_is_at_most_64_frames),
      POOLED(toggling_enabled_leaves_a_quiet_signal_untouched),
      POOLED(a_disabled_limiter_passes_a_loud_signal_with_no_gain),
      POOLED(a_bad_sample_counts_as_zero_and_the_sine_goes_on),
      POOLED(impulses_in_the_first_and_last_frame_come_out_in_place),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
