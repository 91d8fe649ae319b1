// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Linear ramps and their kernels.

#include "check.h"
#include "dsp/base/ramp.h"
#include "pool.h"
#include "signals.h"

TEST(a_ramp_is_a_straight_line_that_arrives_exactly) {
  Ramp ramp = ramp_at(0.7f);
  ramp_to(&ramp, 0.1f, 600);
  for (int frame = 0; frame < 600; frame += 7) {
    assert_near(ramp_value(&ramp), 0.7 - 0.001 * frame, 1e-7);
    assert_false(ramp_rests_at(&ramp, 0.1f));
    ramp_to(&ramp, 0.1f, 600);
    ramp_advance(&ramp, 7);
  }
  assert_true(ramp_rests_at(&ramp, 0.1f));
  assert_near(ramp_value(&ramp), 0.1f, 0);
}

TEST(a_new_target_turns_a_ramp_where_it_stands) {
  Ramp ramp = ramp_between(0, 1, 100);
  ramp_advance(&ramp, 40);
  ramp_to(&ramp, -1, 10);
  assert_near(ramp_value(&ramp), 0.4, 2e-7);
  ramp_to(&ramp, 5, 0);
  assert_true(ramp_rests_at(&ramp, 5));
}

TEST(the_kernels_follow_the_ramp_for_any_length_and_write_no_further) {
  enum { LONGEST = 40 };
  const CpuPath path = cpu_best_path();
  const Ramp ramp = ramp_between(0, 1, 20);
  const Sound in = signal_noise(LONGEST, 0.3, 1);
  for (uint32_t frames = 0; frames < LONGEST; ++frames) {
    float* const scaled = sound_copy(in).left;
    float* const summed = sound_copy(in).left;
    float* const blended = sound_copy(in).left;
    ON_PATH(path, ramp_scale)(&ramp, scaled, frames);
    ON_PATH(path, ramp_add)(&ramp, in.right, summed, frames);
    ON_PATH(path, ramp_blend)(&ramp, in.right, blended, frames);
    for (uint32_t i = 0; i < LONGEST; ++i) {
      const double x = (double)in.left[i];
      const double y = (double)in.right[i];
      const double gain = i < frames ? fmin(1, i / 20.0) : 0;
      assert_near(scaled[i], i < frames ? gain * x : x, 2e-7);
      assert_near(summed[i], x + gain * y, 2e-7);
      assert_near(blended[i], (1 - gain) * x + gain * y, gain == 1 ? 0 : 2e-7);
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(a_ramp_is_a_straight_line_that_arrives_exactly),
      POOLED(a_new_target_turns_a_ramp_where_it_stands),
      POOLED(the_kernels_follow_the_ramp_for_any_length_and_write_no_further),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
