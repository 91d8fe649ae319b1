// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Glides, against their curves.

#include "check.h"
#include "dsp/base/glide.h"

enum { GRAINS = 100000 };

TEST(glides_keep_to_their_curves_and_arrive_exactly) {
  Glide line = {.value = 20};
  Glide curve = {.value = 20};
  for (int grain = 1; grain < GRAINS; ++grain) {
    // A host sets the same value again in every block.
    glide_linearly(&line, 20000, GRAINS);
    glide_geometrically(&curve, 20000, GRAINS);
    assert_near(glide_advance(&line), 20 + 19980.0 * grain / GRAINS, 1e-6);
    assert_near(glide_advance(&curve), 20 * pow(1000, (double)grain / GRAINS), 1e-6);
  }
  for (int grain = 0; grain < 3; ++grain) {
    assert_near(glide_advance(&line), 20000, 0);
    assert_near(glide_advance(&curve), 20000, 0);
  }
}

TEST(a_step_of_any_size_keeps_to_equal_ratios) {
  FOR_EACH(ratio, 0.9, 0.993, 1.0001, 1.007, 1.03) {
    FOR_EACH(grains, 2, 8, 15000) {
      Glide glide = {.value = 1};
      glide_nearly_geometrically(&glide, ratio, (uint32_t)grains);
      for (int grain = 1; grain <= (int)grains; ++grain) {
        assert_near(glide_advance(&glide), pow(ratio, grain / grains), 5e-8);
      }
    }
  }
}

TEST(a_new_duration_starts_from_the_present_value_and_none_is_a_jump) {
  Glide glide = {0};
  glide_linearly(&glide, 8, 4);
  assert_near(glide_advance(&glide), 2, 0);
  glide_linearly(&glide, 8, 12);
  assert_near(glide_advance(&glide), 2.5, 0);
  glide_linearly(&glide, 8, 0);
  assert_near(glide.value, 8, 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(glides_keep_to_their_curves_and_arrive_exactly),
      cmocka_unit_test(a_step_of_any_size_keeps_to_equal_ratios),
      cmocka_unit_test(a_new_duration_starts_from_the_present_value_and_none_is_a_jump),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
