// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The noise's slopes, level and statistics.

#include "rig.h"

#include <stdlib.h>

enum { WHITE, PINK, BROWN, BLUE, VIOLET, COLORS };

static const double db_per_octave[COLORS] = {0, -3.0103, -6.0206, 3.0103, 6.0206};

static Spectrum averaged(Rig* rig, size_t frames, size_t segment) {
  const Spectrum spectrum =
      spectrum_averaged(rig_record(rig, frames).left, frames, rig->rate, segment);
  pool_keep(spectrum.power, free);
  return spectrum;
}

/// Every colour of one seed is the same white noise, filtered. So dividing by its spectrum takes
/// out the chance, and seconds show what would take minutes. The long suite does without this.
TEST(each_slope_holds_within_0_3_db_from_20_hz_to_20_khz) {
  FOR_EACH(rate, 8000, 44100, 48000, 96000, 192000) {
    POOL_SCOPE;
    const size_t segment = (size_t)exp2(ceil(log2(rate)));
    const Spectrum white = averaged(rig_new("noise", rate, "seed=1"), 3 * segment, segment);
    for (int color = PINK; color < COLORS; ++color) {
      const Spectrum tinted =
          averaged(rig_new("noise", rate, "seed=1 color=%d", color), 3 * segment, segment);
      for (size_t k = 0; k < tinted.bins; ++k) {
        tinted.power[k] /= white.power[k];
      }
      assert_at_most(spectrum_slope_error(&tinted, db_per_octave[color]), 0.3);
    }
  }
}

TEST(white_noise_is_flat_and_has_no_tones) {
  FOR_EACH(distribution, 0, 1) {
    POOL_SCOPE;
    Rig* const rig = rig_new("noise", 48000, "seed=2 level=0 distribution=%g", distribution);
    const Spectrum spectrum = averaged(rig, 1U << 22U, 512);
    for (size_t k = 3; k + 3 < spectrum.bins; ++k) {
      assert_near(10 * log10(spectrum.power[k] * 256), 0, 0.2);
    }
  }
}

TEST(every_colour_has_the_rms_of_a_sine_at_its_level) {
  int seed = 0;
  FOR_EACH(rate, 8000, 44100, 192000) {
    for (int color = 0; color < COLORS; ++color) {
      FOR_EACH(stereo, 0, 0.4, 1) {
        POOL_SCOPE;
        ++seed;
        Rig* const rig =
            rig_new("noise", rate, "level=-20 color=%d stereo=%g distribution=%d seed=%d", color,
                    stereo, seed % 2, seed);
        // The dark colours have most of their power in a few hertz, which take long to average.
        const double seconds = color == BROWN ? 60 : color == PINK ? 20 : 4;
        double power[2] = {0};
        for (int second = 0; second < (int)seconds; ++second) {
          POOL_SCOPE;
          const Sound out = rig_record(rig, (size_t)rate);
          power[0] += pow(rms(out.left, out.frames), 2) / seconds;
          power[1] += pow(rms(out.right, out.frames), 2) / seconds;
        }
        assert_near(10 * log10(2 * power[0]), -20, 0.25);
        assert_near(10 * log10(2 * power[1]), -20, 0.25);
      }
    }
  }
}

TEST(no_colour_has_dc) {
  for (int color = 0; color < COLORS; ++color) {
    POOL_SCOPE;
    const Sound out =
        rig_record(rig_new("noise", 48000, "level=0 seed=3 color=%d", color), 1 << 22);
    assert_near(mean(out.left, out.frames), 0, 0.002);
    assert_near(mean(out.right, out.frames), 0, 0.002);
  }
}

TEST(stereo_leads_from_the_same_noise_to_independent_noise) {
  enum { FRAMES = 1 << 18 };
  FOR_EACH(color, WHITE, VIOLET) {
    FOR_EACH(stereo, 0, 0.25, 0.5, 0.9, 1) {
      POOL_SCOPE;
      const Sound out =
          rig_record(rig_new("noise", 48000, "seed=4 color=%g stereo=%g", color, stereo), FRAMES);
      assert_near(correlation(out.left, out.right, FRAMES), 1 - stereo, stereo > 0 ? 0.01 : 1e-12);
    }
  }
}

static double share_below(Sound sound, double value) {
  size_t count = 0;
  for (size_t i = 0; i < sound.frames; ++i) {
    count += (size_t)((double)sound.left[i] < value) + (size_t)((double)sound.right[i] < value);
  }
  return 0.5 * (double)count / (double)sound.frames;
}

TEST(samples_are_spread_uniformly_or_as_a_gaussian) {
  enum { FRAMES = 1 << 20 };
  const Sound uniform = rig_record(rig_new("noise", 48000, "level=0 seed=5"), FRAMES);
  const Sound gaussian =
      rig_record(rig_new("noise", 48000, "level=0 seed=5 distribution=1"), FRAMES);
  const double edge = sqrt(1.5);
  assert_near(sound_peak(uniform), edge, 1e-4);
  FOR_EACH(index, -0.99, -0.6, -0.1, 0, 0.3, 0.9) {
    assert_near(share_below(uniform, index * edge), 0.5 + 0.5 * index, 0.0015);
  }
  FOR_EACH(deviations, -4, -3, -2, -1, -0.3, 0, 0.5, 1.5, 2.5, 3.5, 4) {
    const double share = 0.5 * erfc(-deviations / M_SQRT2);
    const double chance = sqrt(share * (1 - share) / (2 * FRAMES));
    assert_near(share_below(gaussian, deviations / M_SQRT2), share, 4.5 * chance);
  }
}

/// Vector lanes or channels that share their random numbers would show at a short lag.
TEST(no_sample_tells_of_a_later_one) {
  enum { FRAMES = 1 << 16, LAGS = 70 };
  FOR_EACH(distribution, 0, 1) {
    const Sound out =
        rig_record(rig_new("noise", 48000, "seed=6 distribution=%g", distribution), FRAMES + LAGS);
    for (size_t lag = 1; lag < LAGS; ++lag) {
      assert_near(correlation(out.left, out.left + lag, FRAMES), 0, 0.02);
      assert_near(correlation(out.left, out.right + lag, FRAMES), 0, 0.02);
      assert_near(correlation(out.right, out.left + lag, FRAMES), 0, 0.02);
    }
  }
}

TEST(a_seed_repeats_exactly_and_shares_nothing_with_the_next) {
  enum { FRAMES = 1 << 14 };
  FOR_EACH(seed, 1, 2, 1000, 9998) {
    const Sound first = rig_record(rig_new("noise", 48000, "seed=%g", seed), FRAMES);
    const Sound again = rig_record(rig_new("noise", 48000, "seed=%g", seed), FRAMES);
    const Sound next = rig_record(rig_new("noise", 48000, "seed=%g", seed + 1), FRAMES);
    assert_at_most(sound_difference(first, again), 0);
    assert_near(correlation(first.left, next.left, FRAMES), 0, 0.04);
    assert_near(correlation(first.right, next.left, FRAMES), 0, 0.04);
  }
}

TEST(seed_0_gives_each_instance_its_own_noise) {
  enum { FRAMES = 1 << 14, INSTANCES = 8 };
  Sound sounds[INSTANCES];
  for (int i = 0; i < INSTANCES; ++i) {
    sounds[i] = rig_record(rig_new("noise", 48000, "seed=0"), FRAMES);
    for (int earlier = 0; earlier < i; ++earlier) {
      assert_near(correlation(sounds[i].left, sounds[earlier].left, FRAMES), 0, 0.08);
    }
  }
}

TEST(a_change_of_colour_arrives_with_no_burst) {
  for (int from = 0; from < COLORS; ++from) {
    for (int to = 0; to < COLORS; ++to) {
      POOL_SCOPE;
      Rig* const moved = rig_new("noise", 48000, "level=0 seed=7 color=%d", from);
      Rig* const set = rig_new("noise", 48000, "level=0 seed=7 color=%d", to);
      rig_set_at(moved, 10001, "color", to);
      assert_at_most(sound_peak(rig_record(moved, 96000)), 4);
      rig_skip(set, 96000);
      assert_at_most(sound_difference(rig_record(moved, 4800), rig_record(set, 4800)), 1e-3);
    }
  }
}

TEST(a_colour_that_waits_for_a_fade_does_not_depend_on_the_blocks) {
  Sound out[2];
  for (int i = 0; i < 2; ++i) {
    Rig* const rig = rig_new("noise", 48000, "level=0 seed=7");
    rig->block = i == 0 ? 32 : 256;
    rig_set_at(rig, 1024, "color", 1);
    rig_set_at(rig, 1280, "color", 2);
    out[i] = rig_record(rig, 4800);
  }
  assert_at_most(sound_difference(out[0], out[1]), 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(each_slope_holds_within_0_3_db_from_20_hz_to_20_khz),
      POOLED(white_noise_is_flat_and_has_no_tones),
      POOLED(every_colour_has_the_rms_of_a_sine_at_its_level),
      POOLED(no_colour_has_dc),
      POOLED(stereo_leads_from_the_same_noise_to_independent_noise),
      POOLED(samples_are_spread_uniformly_or_as_a_gaussian),
      POOLED(no_sample_tells_of_a_later_one),
      POOLED(a_seed_repeats_exactly_and_shares_nothing_with_the_next),
      POOLED(seed_0_gives_each_instance_its_own_noise),
      POOLED(a_change_of_colour_arrives_with_no_burst),
      POOLED(a_colour_that_waits_for_a_fade_does_not_depend_on_the_blocks),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
