// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The limiters' running sums and holds, over hours.

#include "limiting.h"

/// The loop is a whole number of any grid that the limiter might work on.
static void expect_no_drift(Rig* rig, double seconds) {
  const Sound loop = sound_part(sound_scale(signal_music(3, 48000, 1), 8), 0, 1 << 17);
  const Sound out = sound_silence(loop.frames);
  rig_run(rig, loop, out);
  const Sound early = rig_process(rig, loop);
  while (rig->now < rig_frames(rig, seconds)) {
    rig_run(rig, loop, out);
  }
  assert_between(sample_over_db(out), -0.05, 0);
  assert_at_most(sound_difference(out, early), 0);

  const Sound quiet = signal_noise(4800, 0.1, 2);
  rig_skip(rig, 96000);
  assert_at_most(sound_difference(limited(rig, quiet), quiet), 0);
}

TEST(four_hours_of_limiting_leave_no_drift) {
  expect_no_drift(rig_new("limiter", 48000, "lookahead=7 link=0.7"), 4 * 3600);
}

TEST(nor_does_an_hour_of_mastering) {
  expect_no_drift(rig_new("mastering", 48000, "link=0.7"), 3600);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(four_hours_of_limiting_leave_no_drift),
      POOLED(nor_does_an_hour_of_mastering),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
