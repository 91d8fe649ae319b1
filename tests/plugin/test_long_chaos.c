// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Chaos keeps its level, its pitch and its flutter over an hour.

#include "cycles.h"
#include "rig.h"

/// Looks at ten seconds of each minute. The host's rate is the cheapest; chaos has its own.
static void expect_to_stay_alive(double minutes, const char* settings) {
  POOL_SCOPE;
  Rig* const rig = rig_new("chaos", 8000, "level=0 %s", settings);
  const double hz = (double)*rig_control(rig, "freq");
  const double cents = *rig_control(rig, "lock") > 0 ? 3 + 100 / hz : 300;
  const double loudness = sound_rms(rig_record(rig, 80000));
  rig->block = 4096;
  while (rig->now < rig_frames(rig, 60 * minutes)) {
    POOL_SCOPE;
    rig_skip(rig, 400000);
    const Sound out = rig_record(rig, 80000);
    const Cycles cycles = cycles_of(out.left, out.frames, 8000);
    assert_near(decibels(sound_rms(out) / loudness), 0, 1.5);
    assert_at_most(sound_peak(out), 1.5);
    assert_near(mean(out.left, out.frames), 0, 0.005);
    assert_near(1200 * log2(cycles.hz / hz), 0, cents);
    assert_at_least(cycles.spread, 0.0001);
  }
}

TEST(the_defaults_live_for_an_hour) {
  expect_to_stay_alive(60, "");
}

TEST(so_do_the_corners) {
  expect_to_stay_alive(20, "freq=10 asymmetry=4 wobble=1 lock=0");
  expect_to_stay_alive(20, "freq=10 asymmetry=1 wobble=0");
  expect_to_stay_alive(20, "freq=239 asymmetry=1 wobble=1 lock=0");
  expect_to_stay_alive(5, "freq=2000 asymmetry=4 wobble=1");
  expect_to_stay_alive(5, "freq=2000 asymmetry=1 wobble=0 lock=0");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(the_defaults_live_for_an_hour),
      POOLED(so_do_the_corners),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
