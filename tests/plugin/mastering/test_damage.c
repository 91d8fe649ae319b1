// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The measure of damage, on gains that are known; and the mastering limiter by that measure.

#include "damage.h"
#include "limiting.h"

enum { RATE = 44100 };

static Damage damage_of_swing(double hz, double depth_db) {
  POOL_SCOPE;
  const Sound in = signal_sine((size_t)2 * RATE, 0.5, 440.0 / RATE, 0);
  const Sound out = sound_copy(in);
  for (size_t i = 0; i < in.frames; ++i) {
    out.right[i] = out.left[i] *=
        (float)amplitude_of(depth_db * cos(2 * M_PI * hz * (double)i / RATE));
  }
  return damage_between(in, out, RATE, -6);
}

TEST(a_slow_swing_is_pumping_and_a_quick_one_is_distortion) {
  const Damage slow = damage_of_swing(2, 1);
  const Damage quick = damage_of_swing(300, 1);
  assert_near(slow.pumping_db, M_SQRT1_2, 0.01);
  assert_at_most(slow.noise_to_mask_db, -40);
  assert_at_most(quick.pumping_db, 0.01);
  assert_at_least(quick.noise_to_mask_db, 0);
  assert_near(damage_of_swing(300, 0.1).noise_to_mask_db, quick.noise_to_mask_db - 20, 3);
  assert_at_most(damage_of_swing(0.25, 1).pumping_db, 0.01);
}

TEST(side_bands_near_a_tone_are_masked) {
  assert_at_most(damage_of_swing(60, 1).noise_to_mask_db,
                 damage_of_swing(300, 1).noise_to_mask_db - 15);
}

typedef struct {
  const char* plugin;
  const char* settings;
} Choice;

static Sound limit(const void* limiter, double rate, Sound in) {
  const Choice* const choice = limiter;
  return rig_process(rig_new(choice->plugin, rate, "%s", choice->settings), in);
}

static Damage damage_louder_by(double lu, const char* plugin, const char* settings, Sound song) {
  const double lufs = loudness_of(song, RATE) + lu;
  return damage_at_loudness(limit, &(Choice){plugin, settings}, song, RATE, lufs);
}

static Damage damage_by(const char* plugin, const char* settings, Sound song) {
  return damage_louder_by(2, plugin, settings, song);
}

TEST(character_trades_distortion_for_pumping_and_beats_the_plain_limiter) {
  for (uint64_t seed = 0; seed < 3; ++seed) {
    POOL_SCOPE;
    const Sound song = signal_fade(signal_music(3, RATE, seed), 4096);
    const Damage smooth = damage_by("mastering", "character=0", song);
    const Damage usual = damage_by("mastering", "", song);
    const Damage quick = damage_by("mastering", "character=1", song);
    const Damage plain = damage_by("limiter", "release=1", song);
    check_case("song %d", (int)seed);
    assert_between(usual.noise_to_mask_db, smooth.noise_to_mask_db + 1, quick.noise_to_mask_db - 1);
    assert_between(usual.pumping_db, 1.1 * quick.pumping_db, smooth.pumping_db / 1.1);
    assert_at_most(usual.noise_to_mask_db, plain.noise_to_mask_db - 2.5);
    assert_at_most(quick.pumping_db, plain.pumping_db);
  }
}

TEST(the_masked_style_pumps_far_less_for_little_more_distortion) {
  for (uint64_t seed = 0; seed < 3; ++seed) {
    POOL_SCOPE;
    const Sound song = signal_fade(signal_music(3, RATE, seed), 4096);
    const Damage gain = damage_louder_by(4, "mastering", "", song);
    const Damage smooth = damage_louder_by(4, "mastering", "style=1 character=0", song);
    const Damage usual = damage_louder_by(4, "mastering", "style=1", song);
    const Damage quick = damage_louder_by(4, "mastering", "style=1 character=1", song);
    check_case("song %d", (int)seed);
    assert_at_most(usual.pumping_db, 0.6 * gain.pumping_db);
    assert_at_most(usual.noise_to_mask_db, gain.noise_to_mask_db + 3);
    assert_at_most(smooth.noise_to_mask_db, quick.noise_to_mask_db - 1);
    assert_at_most(quick.pumping_db, smooth.pumping_db / 1.1);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(a_slow_swing_is_pumping_and_a_quick_one_is_distortion),
      POOLED(side_bands_near_a_tone_are_masked),
      POOLED(character_trades_distortion_for_pumping_and_beats_the_plain_limiter),
      POOLED(the_masked_style_pumps_far_less_for_little_more_distortion),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
