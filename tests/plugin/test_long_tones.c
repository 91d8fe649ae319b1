// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Tones after hours and days.

#include "cycles.h"
#include "rig.h"

static const uint64_t past_32_bits = (1ULL << 32U) + 12345;

static void skip_in_long_blocks(Rig* rig, uint64_t frames) {
  rig->block = 4096;
  rig_skip(rig, frames);
}

TEST(a_sine_is_as_pure_as_loud_and_on_time_past_2_to_the_32_frames) {
  Rig* const rig = rig_new("sine", 48000, "level=0 freq=997");
  skip_in_long_blocks(rig, past_32_bits);
  const double phase = (double)(rig->now * 997 % 48000) / 48000;
  assert_at_most(sine_error(rig_record(rig, 48000).left, 48000, 1, 997.0 / 48000, phase), 3e-7);
  assert_at_most(spectrum_thd_n(rig_analyse(rig, 997), 997), -143);
}

/// 997 Hz repeats each second.
TEST(a_saw_is_unchanged_past_2_to_the_32_frames) {
  Rig* const rig = rig_new("saw", 48000, "level=0 freq=997");
  const Sound first_second = rig_record(rig, 48000);
  skip_in_long_blocks(rig, past_32_bits / 48000 * 48000);
  assert_at_most(sound_difference(rig_record(rig, 48000), first_second), 1e-5);
  assert_at_most(spectrum_aliasing(rig_analyse(rig, 997), 997), -130);
}

TEST(a_beat_of_0_1_hz_is_on_time_after_a_day) {
  const double day = 86400;
  Rig* const rig = rig_new("binaural", 48000, "level=0 carrier=200 beat=0.1");
  skip_in_long_blocks(rig, rig_frames(rig, day));
  const Sound out = rig_record(rig, 1 << 16);
  FOR_EACH(side, 1, -1) {
    const float* const ear = side > 0 ? out.left : out.right;
    const double hz = 200 + side * (double)0.1f / 2;
    assert_at_most(sine_error(ear, out.frames, 1, hz / 48000, hz * day), 1e-6);
    assert_at_most(spectrum_thd_n(rig_spectrum(rig, ear, out.frames), hz), -140);
  }
}

TEST(an_hours_glide_keeps_its_line_and_arrives_on_time) {
  enum { FRAMES = 1 << 16 };
  Rig* const rig = rig_new("binaural", 44100, "carrier=400 beat=10 glide=3600");
  rig_skip(rig, 32);
  rig_set(rig, "carrier=100 beat=4");
  FOR_EACH(seconds, 1, 900, 1800, 3599, 3601) {
    skip_in_long_blocks(rig, 32 + rig_frames(rig, seconds) - FRAMES / 2 - rig->now);
    const Sound out = rig_record(rig, FRAMES);
    const double share = fmin(1, seconds / 3600);
    assert_near(spectrum_pitch(rig_spectrum(rig, out.left, FRAMES), 20, 2000), 405 - 303 * share,
                1e-4);
    assert_near(spectrum_pitch(rig_spectrum(rig, out.right, FRAMES), 20, 2000), 395 - 297 * share,
                1e-4);
  }
}

TEST(a_locate_hours_into_a_sweep_gives_the_samples_of_playing_through) {
  for (int shape = 0; shape < 3; ++shape) {
    Rig* const rigs[] = {rig_new("sweep", 44100, "level=0 sync=1 period=599.9 shape=%d", shape),
                         rig_new("sweep", 44100, "level=0 sync=1 period=599.9 shape=%d", shape)};
    rig_transport_at(rigs[0], 0, 0, true);
    skip_in_long_blocks(rigs[0], rig_frames(rigs[0], 7777.7));
    rig_transport_at(rigs[1], 0, (int64_t)rigs[0]->now, true);
    const Sound played = rig_record(rigs[0], 44100);
    assert_near(sound_rms(played), M_SQRT1_2, 0.001);
    assert_at_most(sound_difference(rig_record(rigs[1], 44100), played), 1e-6);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(a_sine_is_as_pure_as_loud_and_on_time_past_2_to_the_32_frames),
      POOLED(a_saw_is_unchanged_past_2_to_the_32_frames),
      POOLED(a_beat_of_0_1_hz_is_on_time_after_a_day),
      POOLED(an_hours_glide_keeps_its_line_and_arrives_on_time),
      POOLED(a_locate_hours_into_a_sweep_gives_the_samples_of_playing_through),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
