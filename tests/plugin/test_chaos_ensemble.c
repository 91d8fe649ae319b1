// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Chaos as a whole: voices, stereo, seeds, rates, CPU paths and the corners of its controls.

#include "cycles.h"
#include "rig.h"

#include <stdlib.h>
#include <string.h>

static const char* const busy = "level=0 voices=8 interval=-8.8 drive=0.4 wobble=0.8";

TEST(any_number_of_voices_has_the_loudness_of_one) {
  const double one = sound_rms(rig_record(rig_new("chaos", 8000, "freq=500"), 80000));
  for (int voices = 2; voices <= 8; ++voices) {
    POOL_SCOPE;
    const Sound out = rig_record(rig_new("chaos", 8000, "freq=500 voices=%d", voices), 160000);
    assert_near(decibels(sound_rms(out) / one), 0, 1);
  }
}

TEST(every_second_voice_lies_at_the_interval) {
  FOR_EACH(interval, -24, -8.8, 7, 17) {
    Rig* const rig =
        rig_new("chaos", 48000, "freq=400 asymmetry=1 voices=2 spread=0 interval=%g", interval);
    const Spectrum* const spectrum = rig_analyse(rig, 20);
    const double all = spectrum_band_power(spectrum, 0, 24000);
    FOR_EACH(hz, 400, 400 * exp2(interval / 12)) {
      assert_near(spectrum_band_power(spectrum, 0.97 * hz, 1.03 * hz) / all, 0.5, 0.05);
    }
  }
}

TEST(spread_opens_the_field_evenly_and_leaves_one_voice_in_the_centre) {
  const Sound single = rig_record(rig_new("chaos", 48000, "spread=1"), 4800);
  const Sound narrow = rig_record(rig_new("chaos", 48000, "spread=0 voices=8"), 4800);
  assert_at_most(largest_difference(single.left, single.right, 4800), 0);
  assert_at_most(largest_difference(narrow.left, narrow.right, 4800), 0);
  FOR_EACH(voices, 2, 5, 8) {
    const Sound wide =
        rig_record(rig_new("chaos", 8000, "freq=450 spread=1 voices=%g", voices), 160000);
    assert_near(correlation(wide.left, wide.right, wide.frames), 0, 0.7);
    assert_near(decibels(rms(wide.left, wide.frames) / rms(wide.right, wide.frames)), 0, 1.5);
  }
}

static Sound seeded(int seed) {
  return rig_record(rig_new("chaos", 48000, "%s seed=%d", busy, seed), 24000);
}

TEST(a_seed_repeats_exactly_and_0_is_each_instances_own) {
  assert_at_most(sound_difference(seeded(5), seeded(5)), 0);
  assert_at_least(sound_difference(seeded(5), seeded(6)), 0.1);
  assert_at_least(sound_difference(seeded(0), seeded(0)), 0.1);
}

/// The path is chosen at instantiation.
static Sound on_path(const char* path, double rate, const char* settings) {
  const char* const given = getenv("OSCILLADE_CPU");
  const char* const found = pool_keep(strdup(given ? given : ""), free);
  setenv("OSCILLADE_CPU", path, 1);
  Rig* const rig = rig_new("chaos", rate, "%s %s", busy, settings);
  setenv("OSCILLADE_CPU", found, 1);
  rig_set_at(rig, 5000, "asymmetry", 3);
  rig_set_at(rig, 7000, "drive", 0.9);
  rig_set_at(rig, 9000, "freq", 300);
  return rig_record(rig, rig_frames(rig, 2));
}

TEST(a_seed_gives_the_same_samples_on_every_cpu_path) {
  const char* const settings[] = {"", "freq=2000 lock=0", "freq=10 voices=3 level=-7 pan=0.3"};
  FOR_EACH(rate, 44100, 48000) {
    for (size_t i = 0; i < COUNT_OF(settings); ++i) {
      POOL_SCOPE;
      assert_at_most(
          sound_difference(on_path("", rate, settings[i]), on_path("baseline", rate, settings[i])),
          0);
    }
  }
}

TEST(it_sounds_alike_at_every_rate) {
  // 100 frames of the slowest are whole frames of each.
  const Sound slowest = rig_record(rig_new("chaos", 10000, "%s", busy), 10000);
  FOR_EACH(rate, 44100, 48000, 96000, 384000) {
    const Sound out = rig_record(rig_new("chaos", rate, "%s", busy), (size_t)rate);
    for (size_t i = 5; i < 100; ++i) {
      assert_near(out.left[i * out.frames / 100], slowest.left[i * 100], 0.005);
    }
  }
}

TEST(a_voice_above_the_nyquist_frequency_does_not_fold) {
  Rig* const rig = rig_new("chaos", 8000, "level=0 freq=1400 asymmetry=1 voices=2 interval=24");
  const Spectrum* const spectrum = rig_analyse(rig, 20);
  assert_at_most(10 * log10(spectrum_band_power(spectrum, 2350, 2450)), -55);
}

TEST(it_is_finite_in_every_corner_and_alive_again_at_the_defaults) {
  const char* const symbols[] = {"freq",   "lock",     "asymmetry", "wobble",
                                 "voices", "interval", "spread",    "drive"};
  FOR_EACH(rate, 8000, 192000) {
    Rig* const rig = rig_new("chaos", rate, "level=0");
    for (unsigned corner = 0; corner < 1U << COUNT_OF(symbols); ++corner) {
      POOL_SCOPE;
      check_case("corner %u at %g Hz", corner, rate);
      const uint64_t back = rig->now + rig_frames(rig, 0.15);
      for (size_t i = 0; i < COUNT_OF(symbols); ++i) {
        const Port* const port = plugin_port(rig->plugin, symbols[i]);
        *rig_control(rig, symbols[i]) = corner >> i & 1U ? port->maximum : port->minimum;
        rig_set_at(rig, back, symbols[i], (double)port->default_value);
      }
      assert_between(sound_peak(rig_record(rig, rig_frames(rig, 0.25))), 0.3, 5);
      const Sound again = rig_record(rig, rig_frames(rig, 0.1));
      assert_near(sound_rms(again), 0.7, 0.15);
      assert_near(cycles_of(again.left, again.frames, rate).hz, 100, 10);
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(any_number_of_voices_has_the_loudness_of_one),
      POOLED(every_second_voice_lies_at_the_interval),
      POOLED(spread_opens_the_field_evenly_and_leaves_one_voice_in_the_centre),
      POOLED(a_seed_repeats_exactly_and_0_is_each_instances_own),
      POOLED(a_seed_gives_the_same_samples_on_every_cpu_path),
      POOLED(it_sounds_alike_at_every_rate),
      POOLED(a_voice_above_the_nyquist_frequency_does_not_fold),
      POOLED(it_is_finite_in_every_corner_and_alive_again_at_the_defaults),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
