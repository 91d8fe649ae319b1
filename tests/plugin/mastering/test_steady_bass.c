// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A steady wave needs a fixed gain, whatever its shape. All three limiters must find it.

#include "limiting.h"

enum { MAX_PARTIALS = 40 };

typedef struct {
  double hz;
  double offset;
  double amplitudes[MAX_PARTIALS];
  double phases[MAX_PARTIALS];
} Wave;

/// With its peak at +6 dBFS.
static Sound sound_of(const Wave* wave, double seconds, double rate) {
  const Sound sound = sound_silence((size_t)(seconds * rate));
  for (size_t i = 0; i < sound.frames; ++i) {
    const double turn = 2 * M_PI * wave->hz * (double)i / rate;
    double sample = wave->offset;
    for (int k = 0; k < MAX_PARTIALS && wave->amplitudes[k] != 0; ++k) {
      sample += wave->amplitudes[k] * sin((k + 1) * turn + wave->phases[k]);
    }
    sound.left[i] = sound.right[i] = (float)sample;
  }
  return sound_scale(sound, 2 / sound_peak(sound));
}

static void expect_a_fixed_gain(const Wave* wave, double rate) {
  static const struct {
    const char* plugin;
    const char* settings;
    double bound_db;
  } limiters[] = {{"limiter", "", -80},           {"limiter_mono", "true_peak=0 release=5", -80},
                  {"mastering", "", -100},        {"mastering", "character=1", -100},
                  {"mastering", "style=1", -100}, {"mastering", "style=1 character=1", -100}};

  POOL_SCOPE;
  const Sound in = sound_of(wave, 1.1, rate);
  const size_t first = (size_t)(0.7 * rate);
  const size_t frames = (size_t)(0.3 * rate);
  for (size_t i = 0; i < COUNT_OF(limiters); ++i) {
    const Sound out = limited(rig_new(limiters[i].plugin, rate, "%s", limiters[i].settings), in);
    check_case("%s %s, on %g Hz at %g Hz", limiters[i].plugin, limiters[i].settings, wave->hz,
               rate);
    assert_at_most(residue_db(in.left + first, out.left + first, frames), limiters[i].bound_db);
    assert_between(sample_over_db(sound_part(out, first, frames)), -0.05, 0);
  }
}

TEST(a_tone_with_its_octave_a_saw_and_a_tone_over_dc_stay_clean) {
  Wave saw = {.hz = 55};
  for (int k = 0; k < MAX_PARTIALS; ++k) {
    saw.amplitudes[k] = 1.0 / (k + 1);
  }
  expect_a_fixed_gain(&saw, 48000);
  expect_a_fixed_gain(&(Wave){41, 0, {1, 0.5}, {0, M_PI / 2}}, 44100);
  FOR_EACH(offset, 0.0005, 0.003, 0.012, 0.025, 0.3, 1.5) {
    expect_a_fixed_gain(&(Wave){47, offset, {1}, {0}}, 48000);
  }
}

TEST(so_does_any_wave_from_20_to_150_hz) {
  const double rates[] = {22050, 44100, 48000, 96000};
  Dice dice = {1};
  for (int i = 0; i < 40; ++i) {
    Wave wave = {.hz = dice_log_between(&dice, 20, 150)};
    for (uint32_t k = 2 + dice_below(&dice, 4); k-- > 0;) {
      wave.amplitudes[k] = dice_between(&dice, 0.05, 1) / (k + 1);
      wave.phases[k] = dice_between(&dice, 0, 2 * M_PI);
    }
    expect_a_fixed_gain(&wave, rates[i % 4]);
  }
}

TEST(the_limiter_lets_go_within_a_period_of_the_tone_s_end) {
  Rig* const rig = rig_new("limiter", 48000, "release=1");
  const Sound in = sound_of(&(Wave){41, 0, {1, 0.5}, {0, M_PI / 2}}, 0.7, 48000);
  sound_scale(sound_from(in, 24000), 0);
  const float* const gain = gain_under(rig, in);
  assert_at_most(gain[24000], 0.45);
  assert_at_least(gain[24000 + 48000 / 41 + 480], 0.95);
}

TEST(mastering_has_a_fixed_gain_from_a_sudden_sine_s_start) {
  FOR_EACH(rate, 44100, 48000, 96000) {
    FOR_EACH(hz, 47, 60, 110) {
      FOR_EACH(character, 0, 0.5, 1) {
        POOL_SCOPE;
        const size_t frames = (size_t)(0.15 * rate);
        const Sound in = signal_sine(2 * frames, 2, hz / rate, 0);
        Rig* const rig = rig_new("mastering", rate, "character=%g", character);
        rig_skip(rig, 1000 + (uint64_t)hz);
        assert_at_most(residue_db(in.left, limited(rig, in).left, frames), -60);
      }
    }
  }
}

TEST(mastering_turns_down_bass_that_has_no_period_with_a_steady_gain) {
  const Sound in = signal_sine(96000, 8, 53.0 / 48000, 0);
  Dice dice = {2};
  double size = 1;
  for (size_t i = 0; i < in.frames; ++i) {
    size = i > 0 && in.left[i] * in.left[i - 1] < 0 ? dice_between(&dice, 0.8, 1) : size;
    in.left[i] *= (float)size;
  }
  // A gain that followed each half-wave would swing by most of the 19 dB that it has to take.
  const float* const gain = gain_under(rig_new("mastering", 48000, " "), in) + 24000;
  assert_at_most(decibels(sample_peak(gain, 60000) / mean(gain, 60000)), 1);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(a_tone_with_its_octave_a_saw_and_a_tone_over_dc_stay_clean),
      POOLED(so_does_any_wave_from_20_to_150_hz),
      POOLED(the_limiter_lets_go_within_a_period_of_the_tone_s_end),
      POOLED(mastering_has_a_fixed_gain_from_a_sudden_sine_s_start),
      POOLED(mastering_turns_down_bass_that_has_no_period_with_a_steady_gain),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
