// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The limiter's soft mode, against its gain law.

#include "limiting.h"

typedef struct {
  double rate;
  double ceiling_db;
  double release_ms;
  double lookahead_ms;
} Settings;

static double target_gain(double envelope, double ceiling) {
  if (envelope <= ceiling) {
    return 1;
  }
  return envelope <= 1 ? 1 + ceiling - envelope : ceiling / envelope;
}

/// The law in plain doubles, for linked channels, with the delay taken off.
static Sound by_the_formula(Sound in, Settings settings) {
  const size_t ahead = (size_t)lround(settings.lookahead_ms * settings.rate / 1000);
  const double release = exp(-1000 / (settings.release_ms * settings.rate));
  const double attack = pow(0.001, 1 / (double)ahead);
  const Sound out = sound_copy(in);
  double envelope = 0;
  double gain = 1;
  for (size_t i = 0; i < in.frames + ahead; ++i) {
    envelope = fmax(i < in.frames ? sound_peak(sound_part(in, i, 1)) : 0, envelope * release);
    const double target = target_gain(envelope, amplitude_of(settings.ceiling_db));
    gain = target + attack * (gain - target);
    if (i >= ahead) {
      sound_scale(sound_part(out, i - ahead, 1), gain);
    }
  }
  return out;
}

static void expect_the_formula(Sound in, Settings settings) {
  Rig* const rig = rig_new("limiter", settings.rate, "mode=1 ceiling=%g release=%g lookahead=%g",
                           settings.ceiling_db, settings.release_ms, settings.lookahead_ms);
  const Sound expected = by_the_formula(in, settings);
  assert_at_least(sound_difference(expected, in), 0.01);
  assert_at_most(sound_difference(limited(rig, in), expected), 1e-5);
}

TEST(music_under_full_scale_follows_the_formula) {
  const Sound song = sound_scale(signal_music(0.5, 48000, 1), 0.9);
  FOR_EACH(rate, 44100, 96000) {
    FOR_EACH(ceiling, -7, -12, -30) {
      FOR_EACH(release, 5, 50, 2000) {
        FOR_EACH(lookahead, 0.5, 1.5, 10) {
          POOL_SCOPE;
          expect_the_formula(song, (Settings){rate, ceiling, release, lookahead});
        }
      }
    }
  }
}

TEST(a_tone_that_swells_far_past_full_scale_follows_the_formula) {
  const Sound in = signal_sine(48000, 8, 0.013, 0);
  for (size_t i = 0; i < in.frames; ++i) {
    sound_scale(sound_part(in, i, 1), pow(sin(M_PI * (double)i / 48000), 2));
  }
  FOR_EACH(ceiling, -1, -6, -20) {
    expect_the_formula(in, (Settings){48000, ceiling, 50, 1.5});
  }
}

TEST(peaks_pass_the_ceiling_as_the_law_says) {
  const double ceiling = amplitude_of(-12);
  FOR_EACH(level, 0.2, 0.4, 0.625, 1, 1.5, 30) {
    Rig* const rig = rig_new("limiter_mono", 48000, "mode=1 ceiling=-12");
    const Sound out = rig_process(rig, signal_constant(48000, (float)level));
    assert_near(out.left[47999], level * target_gain(level, ceiling), 1e-6);
  }
}

TEST(nothing_passes_full_scale) {
  Dice dice = {1};
  for (uint64_t seed = 0; seed < 100; ++seed) {
    POOL_SCOPE;
    const Sound in = signal_noise(6000, dice_log_between(&dice, 0.01, 3), seed);
    for (int spike = 0; spike < 5; ++spike) {
      in.left[dice_below(&dice, 6000)] = (float)dice_log_between(&dice, 1, 1e5);
    }
    Rig* const rig = rig_new("limiter", 48000, "mode=1 ceiling=%g release=%g lookahead=%g link=%g",
                             -dice_log_between(&dice, 0.001, 30), dice_log_between(&dice, 1, 2000),
                             dice_log_between(&dice, 0.25, 10), dice_between(&dice, 0, 1));
    assert_between(sound_peak(limited(rig, in)), 0.03, 1);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(music_under_full_scale_follows_the_formula),
      POOLED(a_tone_that_swells_far_past_full_scale_follows_the_formula),
      POOLED(peaks_pass_the_ceiling_as_the_law_says),
      POOLED(nothing_passes_full_scale),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
