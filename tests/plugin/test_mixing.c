// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What every generator does with its level, its pan and its input.

#include "rig.h"
#include "signals.h"

#include <string.h>

enum { FRAMES = 4800 };

static const char* const generators[] = {"sine",  "square",   "saw",   "triangle",  "noise",
                                         "sweep", "binaural", "chaos", "multitone", "burst"};

static Rig* generator(size_t index, const char* settings) {
  const char* const name = generators[index];
  const char* const unbroken = strcmp(name, "burst") == 0 ? "period=0.01" : "";
  const bool seeded = plugin_port(rig_new(name, 48000, " ")->plugin, "seed");
  return rig_new(name, 48000, "%s %s", settings, seeded ? "seed=1" : unbroken);
}

static Sound at_full_level(size_t index) {
  const Sound sound = rig_record(generator(index, "level=0"), FRAMES);
  assert_at_least(sound_rms(sound), 0.3);
  return sound;
}

TEST(level_scales_in_decibels) {
  for (size_t i = 0; i < COUNT_OF(generators); ++i) {
    FOR_EACH(level, -0.5, -18, -60, -99) {
      Rig* const rig = generator(i, "");
      rig_set(rig, "level=%g", level);
      const Sound raised = sound_scale(rig_record(rig, FRAMES), amplitude_of(-level));
      assert_at_most(sound_difference(raised, at_full_level(i)), 1e-5);
    }
  }
}

TEST(a_level_that_is_set_while_it_plays_ends_in_the_same_gain) {
  for (size_t i = 0; i < COUNT_OF(generators); ++i) {
    Rig* const rig = generator(i, "level=0");
    rig_set_at(rig, 1000, "level", -20);
    const Sound raised = sound_scale(rig_record(rig, FRAMES), 10);
    assert_at_most(sound_difference(sound_from(raised, 2000), sound_from(at_full_level(i), 2000)),
                   1e-5);
  }
}

TEST(the_lowest_level_is_silence) {
  for (size_t i = 0; i < COUNT_OF(generators); ++i) {
    assert_at_most(sound_peak(rig_record(generator(i, "level=-100"), FRAMES)), 0);
  }
}

TEST(pan_turns_only_the_far_side_down) {
  for (size_t i = 0; i < COUNT_OF(generators); ++i) {
    const Sound centre = at_full_level(i);
    FOR_EACH(pan, -1, -0.5, 0.25, 1) {
      Rig* const rig = generator(i, "level=0");
      rig_set(rig, "pan=%g", pan);
      const Sound out = rig_record(rig, FRAMES);
      assert_near(rms(out.left, FRAMES) / rms(centre.left, FRAMES), fmin(1, 1 - pan), 1e-6);
      assert_near(rms(out.right, FRAMES) / rms(centre.right, FRAMES), fmin(1, 1 + pan), 1e-6);
    }
  }
}

TEST(combine_adds_replaces_or_multiplies) {
  const Sound in = signal_noise(FRAMES, 0.2, 1);
  for (size_t i = 0; i < COUNT_OF(generators); ++i) {
    const Sound own = rig_record(generator(i, "level=-6"), FRAMES);
    const Sound sum = sound_copy(own);
    const Sound product = sound_copy(own);
    for (size_t n = 0; n < FRAMES; ++n) {
      sum.left[n] += in.left[n];
      sum.right[n] += in.right[n];
      product.left[n] *= in.left[n];
      product.right[n] *= in.right[n];
    }
    const Sound expected[] = {sum, own, product};
    for (size_t combine = 0; combine < COUNT_OF(expected); ++combine) {
      Rig* const rig = generator(i, "level=-6");
      rig_set(rig, "combine=%zu", combine);
      assert_at_most(sound_difference(rig_process(rig, in), expected[combine]), 1e-6);
    }
  }
}

TEST(a_disabled_generator_passes_its_input_untouched) {
  const Sound in = signal_noise(FRAMES, 0.2, 2);
  for (size_t i = 0; i < COUNT_OF(generators); ++i) {
    FOR_EACH(combine, 0, 1, 2) {
      Rig* const rig = generator(i, "enabled=0 pan=0.5");
      rig_set(rig, "combine=%g", combine);
      assert_at_most(sound_difference(rig_process(rig, in), in), 0);

      rig_set(rig, "enabled=1");
      assert_at_least(sound_difference(rig_process(rig, in), in), 0.01);

      rig_set(rig, "enabled=0");
      rig_skip(rig, rig_frames(rig, 0.05));
      assert_at_most(sound_difference(rig_process(rig, in), in), 0);
    }
  }
}

TEST(bad_input_samples_count_as_zero) {
  const Sound clean = signal_noise(FRAMES, 0.2, 3);
  const Sound bad = sound_copy(clean);
  const float faults[] = {NAN, INFINITY, -INFINITY};
  for (size_t n = 0; n + 1 < FRAMES; n += 37) {
    clean.left[n] = clean.right[n + 1] = 0.0f;
    bad.left[n] = bad.right[n + 1] = faults[n % 3];
  }
  for (size_t i = 0; i < COUNT_OF(generators); ++i) {
    const char* const ways[] = {"combine=0", "combine=1", "combine=2", "enabled=0"};
    for (size_t way = 0; way < COUNT_OF(ways); ++way) {
      assert_at_most(sound_difference(rig_process(generator(i, ways[way]), bad),
                                      rig_process(generator(i, ways[way]), clean)),
                     0);
    }
  }
}

TEST(every_move_of_the_mix_is_a_fade) {
  static const struct {
    const char* symbol;
    double to;
  } moves[] = {{"level", -100}, {"pan", 1}, {"combine", 1}, {"combine", 2}, {"enabled", 0}};

  FOR_EACH(rate, 8000, 48000, 384000) {
    for (size_t i = 0; i < COUNT_OF(moves); ++i) {
      // The crest of a very slow sine is as good as a constant.
      Rig* const rig = rig_new("sine", rate, "freq=0.1 phase=90 level=0");
      const size_t span = rig_frames(rig, 0.05);
      rig_set_at(rig, span + 1, moves[i].symbol, moves[i].to);
      rig_set_at(rig, 2 * span + 3, moves[i].symbol, (double)*rig_control(rig, moves[i].symbol));
      const Sound out = rig_process(rig, signal_constant(3 * span, 0.5f));
      assert_at_most(out.left[2 * span], 1.01);
      assert_near(out.left[3 * span - 1], 1.5, 0.01);
      assert_at_most(steepest_step(out.left, out.frames), 1.0 / (0.005 * rate));
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(level_scales_in_decibels),
      POOLED(a_level_that_is_set_while_it_plays_ends_in_the_same_gain),
      POOLED(the_lowest_level_is_silence),
      POOLED(pan_turns_only_the_far_side_down),
      POOLED(combine_adds_replaces_or_multiplies),
      POOLED(a_disabled_generator_passes_its_input_untouched),
      POOLED(bad_input_samples_count_as_zero),
      POOLED(every_move_of_the_mix_is_a_fade),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
