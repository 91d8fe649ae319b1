// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// No sample passes the ceiling, whatever the signal, the controls and the blocks.

#include "limiting.h"

TEST(a_lone_sample_is_caught_at_every_offset_in_a_block) {
  FOR_EACH(true_peak, 0, 1) {
    FOR_EACH(lookahead, 0.25, 1.5, 10) {
      Rig* const rig = rig_new("limiter", 48000, "true_peak=%g lookahead=%g", true_peak, lookahead);
      rig->block = 64;
      for (size_t offset = 0; offset < 256; ++offset) {
        POOL_SCOPE;
        const Sound in = sound_silence(200);
        (offset % 3 ? in.left : in.right)[offset / 2] = offset % 2 ? 8.0f : -8.0f;
        rig_restart(rig);
        assert_between(sample_over_db(limited(rig, in)), -0.1, 0);
      }
    }
  }
}

TEST(a_second_spike_about_one_latency_later_is_caught) {
  FOR_EACH(true_peak, 0, 1) {
    FOR_EACH(lookahead, 0.25, 0.4, 1.5, 10) {
      Rig* const rig =
          rig_new("limiter", 48000, "release=1 true_peak=%g lookahead=%g", true_peak, lookahead);
      instance_run(rig->instance, 0);
      const size_t latency = rig_latency(rig);
      // The look-ahead alone is shorter than the latency, and as likely a place for a fault.
      for (size_t gap = latency > 80 ? latency - 80 : 1; gap <= latency + 2; ++gap) {
        for (size_t first = 0; first < 8; ++first) {
          POOL_SCOPE;
          const Sound in = sound_silence(latency + 16);
          in.left[first] = 4.0f;
          in.left[first + gap] = 3.0f;
          rig_restart(rig);
          assert_at_most(sample_over_db(limited(rig, in)), 0);
        }
      }
    }
  }
}

TEST(a_sine_that_jumps_gets_no_flat_tops) {
  for (size_t jump = 1000; jump < 1069; ++jump) {
    POOL_SCOPE;
    const Sound in = signal_sine(2000, 3, 700.0 / 48000, 0);
    sound_scale(sound_part(in, 0, jump), 0.1 / 3);
    const Sound out = limited(rig_new("limiter", 48000, "lookahead=0.25"), in);
    assert_between(sample_over_db(out), -1, 0);
    check_case("a jump at frame %zu", jump);
    for (size_t i = jump; i + 3 < out.frames; ++i) {
      if (fabsf(out.left[i]) > 0.8f) {
        assert_at_least(steepest_step(out.left + i, 3), 1e-4);
      }
    }
  }
}

TEST(bursts_among_zeros_are_caught_while_the_lookahead_moves) {
  Dice dice = {1};
  FOR_EACH(longest_gap, 10, 300, 5000) {
    Rig* const rig = rig_new("limiter", 48000, "release=1");
    const Sound in = sound_silence(96000);
    for (size_t i = 0; i + 50 < in.frames; i += dice_below(&dice, 1500)) {
      for (const size_t end = i + dice_below(&dice, 50); i < end; ++i) {
        in.left[i] = 5.0f;
      }
    }
    for (size_t i = 0; i < in.frames; i += dice_below(&dice, (uint32_t)longest_gap)) {
      rig_set_at(rig, i, "lookahead", dice_log_between(&dice, 0.25, 10));
    }
    assert_between(sample_over_db(rig_process(rig, in)), -3, 0);
  }
}

TEST(switches_may_flip_in_every_block_at_the_extreme_rates) {
  const char* const switches[] = {"true_peak", "mode", "enabled"};
  Dice dice = {2};
  FOR_EACH(rate, 8000, 384000) {
    FOR_EACH(block, 1, 64, 1000) {
      POOL_SCOPE;
      Rig* const rig = rig_new(block == 64 ? "limiter_mono" : "limiter", rate, "lookahead=10");
      const Sound in = signal_noise(block == 1 ? 10000 : 60000, 1, 2);
      for (uint64_t i = 0; i < in.frames; i += (uint64_t)block) {
        for (size_t k = 0; k < COUNT_OF(switches); ++k) {
          rig_set_at(rig, i, switches[k], dice_below(&dice, 2));
        }
      }
      assert_between(sound_peak(rig_process(rig, in)), 0.5, sound_peak(in));
      rig_set(rig, "mode=0 enabled=1");
      rig_skip(rig, rig_frames(rig, 0.05));
      assert_at_most(sample_over_db(rig_process(rig, in)), 0);
    }
  }
}

static void expect_huge_samples_to_leave_no_trace(Rig* rig, float size) {
  const Sound in = signal_sine(24000, 0.001, 0.01, 0);
  in.left[100] = in.left[102] = in.right[500] = size;
  in.left[101] = -size;
  const Sound out = limited(rig, in);
  assert_at_most(sample_over_db(out), 0);
  assert_near(decibels(sound_peak(sound_from(out, 20000))), -24, 0.001);
}

TEST(the_largest_floats_are_caught_and_leave_no_trace) {
  FOR_EACH(size, 1e4, 1e10, 1e20, 3.4e38) {
    POOL_SCOPE;
    FOR_EACH(true_peak, 0, 1) {
      Rig* const rig = rig_new("limiter", 48000, "gain=36 release=10 true_peak=%g", true_peak);
      expect_huge_samples_to_leave_no_trace(rig, (float)size);
    }
    expect_huge_samples_to_leave_no_trace(rig_new("mastering", 48000, "gain=36"), (float)size);
    expect_huge_samples_to_leave_no_trace(rig_new("mastering", 48000, "gain=36 style=1"),
                                          (float)size);
  }
}

/// Stretches of noise, tones, steps, spikes and silence, each with a level of its own.
static void fill_at_random(float* x, size_t frames, Dice* dice) {
  for (size_t i = 0; i < frames;) {
    const uint32_t kind = dice_below(dice, 6);
    const double level = dice_log_between(dice, 0.01, 100);
    const double turn = dice_log_between(dice, 0.001, M_PI);
    const size_t end = i + (size_t)dice_log_between(dice, 1, 3000);
    for (; i < end && i < frames; ++i) {
      const double random = dice_between(dice, -1, 1);
      const double kinds[] = {random, kind == 1 ? sin(turn * (double)i) : 0.0,
                              1.0,    i % 2 ? 1.0 : -1.0,
                              0.0,    fabs(random) > 0.98 ? random : 0.0};
      x[i] = (float)(level * kinds[kind]);
    }
  }
}

static void move_at_random(Rig* rig, const char* symbol, size_t frames, Dice* dice) {
  const Port* const port = plugin_port(rig->plugin, symbol);
  const double longest_gap = dice_log_between(dice, 100, 4.0 * (double)frames);
  for (size_t i = 0; port && i < frames; i += (size_t)dice_between(dice, 1, longest_gap)) {
    // A third of the values lie past an end, and so at it.
    const double share = dice_between(dice, -0.25, 1.25);
    const double low = (double)port->minimum;
    const double high = (double)port->maximum;
    const double value =
        port->logarithmic ? low * pow(high / low, share) : low + (high - low) * share;
    rig_set_at(rig, i, symbol, port->toggled ? round(share) : value);
  }
}

/// Moves the ceiling, and returns for each frame the highest that it has been in the last 20 ms.
static const double* move_ceiling(Rig* rig, size_t frames, Dice* dice) {
  double* const bounds = pool_array(frames, sizeof(double));
  for (size_t first = 0, next = 0; first < frames; first = next) {
    const double ceiling = (double)(float)dice_between(dice, -30, 0);
    const double bound = amplitude_of(ceiling);
    rig_set_at(rig, first, "ceiling", ceiling);
    next += (size_t)dice_log_between(dice, 50, (double)frames);
    for (size_t i = first; i < frames && i < next + rig_frames(rig, 0.02); ++i) {
      bounds[i] = fmax(bounds[i], bound);
    }
  }
  return bounds;
}

TEST(random_signals_moves_and_blocks_never_pass_the_ceiling) {
  enum { FRAMES = 20000 };
  const double rates[] = {8000, 11025, 44100, 48000, 48000, 96000, 192000};
  const char* const symbols[] = {"gain",      "release",   "lookahead", "true_peak", "link",
                                 "character", "dc_filter", "unity",     "style"};
  const char* const names[] = {"limiter_mono", "limiter",   "limiter",
                               "limiter",      "mastering", "mastering"};
  for (uint64_t seed = 0; seed < 600; ++seed) {
    POOL_SCOPE;
    Dice dice = {seed};
    Rig* const rig = rig_new(names[seed % 6], rates[seed % 7], " ");
    const Sound in = sound_silence(FRAMES);
    fill_at_random(in.left, FRAMES, &dice);
    fill_at_random(in.right, FRAMES, &dice);
    const double* const bounds = move_ceiling(rig, FRAMES, &dice);
    for (size_t i = 0; i < COUNT_OF(symbols); ++i) {
      move_at_random(rig, symbols[i], FRAMES, &dice);
    }
    rig->cuts = &dice;
    rig->block = 2000;
    const Sound out = rig_process(rig, in);
    double fullest = 0.0;
    for (size_t i = 0; i < FRAMES; ++i) {
      fullest =
          worse(fullest, worse(fabs((double)out.left[i]), fabs((double)out.right[i])) / bounds[i]);
    }
    check_case("seed %d", (int)seed);
    assert_between(fullest, 0.01, 1);
  }
}

static void expect_a_new_ceiling_to_hold(Rig* rig) {
  const Sound in = signal_constant(rig_frames(rig, 0.1), 0.9f);
  rig_process(rig, in);
  rig_set(rig, "ceiling=-30");
  const Sound out = rig_process(rig, in);
  assert_between(decibels(sound_peak(sound_from(out, rig_frames(rig, 0.02)))), -30.01, -30);
  assert_at_most(steepest_step(out.left, out.frames), 0.9 / (0.002 * rig->rate));
}

TEST(a_new_ceiling_holds_within_20_ms_and_comes_with_no_click) {
  FOR_EACH(rate, 8000, 44100, 192000) {
    expect_a_new_ceiling_to_hold(rig_new("limiter", rate, "ceiling=0 lookahead=0.25"));
    expect_a_new_ceiling_to_hold(rig_new("limiter", rate, "ceiling=0 lookahead=10"));
    expect_a_new_ceiling_to_hold(rig_new("mastering", rate, "ceiling=0"));
    expect_a_new_ceiling_to_hold(rig_new("mastering", rate, "ceiling=0 style=1"));
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(a_lone_sample_is_caught_at_every_offset_in_a_block),
      POOLED(a_second_spike_about_one_latency_later_is_caught),
      POOLED(a_sine_that_jumps_gets_no_flat_tops),
      POOLED(bursts_among_zeros_are_caught_while_the_lookahead_moves),
      POOLED(switches_may_flip_in_every_block_at_the_extreme_rates),
      POOLED(the_largest_floats_are_caught_and_leave_no_trace),
      POOLED(random_signals_moves_and_blocks_never_pass_the_ceiling),
      POOLED(a_new_ceiling_holds_within_20_ms_and_comes_with_no_click),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
