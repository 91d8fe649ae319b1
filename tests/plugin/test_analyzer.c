// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The analyzer's sound, and the figures on its ports.

#include "rig.h"
#include "signals.h"

#include <string.h>

enum { RATE = 48000, NONE = -200 };

static Sound add_sine(Sound sound, double amplitude, double cycles_a_frame) {
  for (size_t i = 0; i < sound.frames; ++i) {
    const double x = amplitude * sin(2.0 * M_PI * cycles_a_frame * (double)i);
    sound.left[i] = (float)((double)sound.left[i] + x);
    sound.right[i] = (float)((double)sound.right[i] - 0.5 * x);
  }
  return sound;
}

static Sound tone(const Rig* rig, double seconds, double hz) {
  return add_sine(sound_silence(rig_frames(rig, seconds)), 0.5, hz / rig->rate);
}

static double figure(Rig* rig, const char* symbol) {
  return (double)*rig_control(rig, symbol);
}

TEST(the_input_passes_bit_for_bit) {
  const Sound in = signal_noise((size_t)3 * RATE, 2.0, 1);
  const Sound out = rig_process(rig_new("analyzer", RATE, "source=3"), in);
  assert_memory_equal(out.left, in.left, in.frames * sizeof(float));
  assert_memory_equal(out.right, in.right, in.frames * sizeof(float));
}

TEST(a_tone_has_its_figures_at_any_rate_and_in_any_blocks) {
  FOR_EACH(rate, 8000, 44100, 192000) {
    FOR_EACH(hz, 20, 997.123) {
      POOL_SCOPE;
      Rig* const rig = rig_new("analyzer", rate, " ");
      rig->cuts = &(Dice){1};
      const Sound in = add_sine(tone(rig, 3.0, hz), 0.5e-4, 3.0 * hz / rate);
      rig_process(rig, add_sine(in, 1e-4, 150.0 / rate));
      assert_near(figure(rig, "frequency"), hz, 0.001);
      assert_near(figure(rig, "rms"), decibels(0.5 * M_SQRT1_2), 0.01);
      assert_near(figure(rig, "peak"), decibels(0.5), 0.01);
      assert_near(figure(rig, "thd"), -80.0, 0.1);
      assert_near(figure(rig, "thd_n"), decibels(hypot(1e-4, 2e-4)), 0.1);
      assert_near(figure(rig, "noise"), decibels(1e-4 * M_SQRT1_2), 0.1);
      assert_near(figure(rig, "correlation"), -1.0, 1e-6);
      assert_near(figure(rig, "imd"), NONE, 0.0);
    }
  }
}

TEST(the_longest_average_forgets_how_a_tone_began) {
  Rig* const rig = rig_new("analyzer", RATE, "average=30");
  rig_process(rig, signal_noise(RATE * 17 / 10, 0.5, 1));
  rig_process(rig, tone(rig, 4.0, 997.0));
  assert_between(figure(rig, "thd_n"), -160.0, -145.0);
}

TEST(a_pair_has_its_intermodulation) {
  Rig* const rig = rig_new("analyzer", RATE, " ");
  const Sound in = add_sine(tone(rig, 3.0, 19000.0), 0.5, 20000.0 / RATE);
  rig_process(rig, add_sine(in, 0.001, 1000.0 / RATE));
  assert_near(figure(rig, "imd"), -60.0, 0.1);
  assert_near(figure(rig, "thd_n"), NONE, 0.0);
}

TEST(music_has_no_distortion) {
  Rig* const rig = rig_new("analyzer", RATE, " ");
  const Sound music = signal_music(10.0, RATE, 1);
  for (size_t at = 0; at < music.frames; at += RATE / 2) {
    rig_process(rig, sound_part(music, at, RATE / 2));
    assert_near(figure(rig, "thd_n"), NONE, 0.0);
  }
  assert_at_least(figure(rig, "rms"), -40.0);
}

TEST(the_source_is_a_channel_or_half_their_sum_or_difference) {
  const double gains[] = {1.0, 0.5, 0.25, 0.75};
  Rig* const rig = rig_new("analyzer", RATE, " ");
  for (int source = 0; source < 4; ++source) {
    rig_set(rig, "source=%d", source);
    rig_process(rig, tone(rig, 1.5, 1000.0));
    assert_near(figure(rig, "rms"), decibels(gains[source] * 0.5 * M_SQRT1_2), 0.01);
  }
}

TEST(a_settled_tone_is_followed_when_its_level_or_its_pitch_changes) {
  Rig* const rig = rig_new("analyzer", RATE, " ");
  rig_process(rig, tone(rig, 6.25, 1000.0));
  rig_process(rig, sound_scale(tone(rig, 1.5, 1000.0), 0.9));
  assert_near(figure(rig, "rms"), decibels(0.45 * M_SQRT1_2), 0.01);
  rig_process(rig, sound_scale(tone(rig, 6.5, 3000.0), 0.9));
  assert_near(figure(rig, "frequency"), 3000.0, 0.001);
}

TEST(hold_keeps_the_figures) {
  Rig* const rig = rig_new("analyzer", RATE, " ");
  rig_process(rig, tone(rig, 3.0, 1000.0));
  rig_set(rig, "hold=1");
  rig_process(rig, tone(rig, 4.0, 2000.0));
  assert_near(figure(rig, "frequency"), 1000.0, 0.001);
  rig_set(rig, "hold=0");
  rig_process(rig, tone(rig, 3.0, 3000.0));
  assert_near(figure(rig, "frequency"), 3000.0, 0.001);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(the_input_passes_bit_for_bit),
      POOLED(a_tone_has_its_figures_at_any_rate_and_in_any_blocks),
      POOLED(the_longest_average_forgets_how_a_tone_began),
      POOLED(a_pair_has_its_intermodulation),
      POOLED(music_has_no_distortion),
      POOLED(the_source_is_a_channel_or_half_their_sum_or_difference),
      POOLED(a_settled_tone_is_followed_when_its_level_or_its_pitch_changes),
      POOLED(hold_keeps_the_figures),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
