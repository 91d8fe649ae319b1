// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "rig.h"

TEST(a_sine_peaks_at_its_level) {
  Rig* const rig = rig_new("sine", 48000, "level=-6");
  FOR_EACH(level, -6, -60) {
    rig_set_at(rig, rig->now, "level", level);
    rig_skip(rig, 4800);
    assert_near(decibels(sound_peak(rig_record(rig, 48000))), level, 1e-4);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {POOLED(a_sine_peaks_at_its_level)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
