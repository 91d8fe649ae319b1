// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Each plugin gives the samples, readings and picture that record_takes.c had of it on Linux.

#include "check.h"
#include "levels.h"
#include "pool.h"
#include "take.h"

static double peak_of(const Take* take) {
  return worse(sample_peak(take->sound[0], TAKE_FRAMES), sample_peak(take->sound[1], TAKE_FRAMES));
}

/// The two maths libraries may differ in a last bit. Returns the share of samples that are equal.
static double assert_alike(const Take* take, const Take* linux_take) {
  const double tolerance = 1e-6 * peak_of(linux_take);
  double equal = 0.0;
  for (size_t side = 0; side < 2; ++side) {
    for (size_t i = 0; i < TAKE_FRAMES; ++i) {
      assert_near(take->sound[side][i], linux_take->sound[side][i], tolerance);
      equal += take->sound[side][i] == linux_take->sound[side][i];
    }
  }
  for (size_t i = 0; i < MAX_CONTROLS; ++i) {
    assert_near(take->controls[i], linux_take->controls[i], 1e-6f * fabsf(linux_take->controls[i]));
  }
  for (size_t y = 0; y < TAKE_HEIGHT; ++y) {
    for (size_t x = 0; x < sizeof(take->pixels[y]); ++x) {
      assert_near(take->pixels[y][x], linux_take->pixels[y][x], 1);
    }
  }
  return equal / (2 * TAKE_FRAMES);
}

static void assert_as_on_linux(const char* name) {
  const Subject* const subject = subject_named(name);
  FILE* const file = take_file(subject, "rb");
  double equal = 0.0;
  unsigned heard = 0;
  unsigned drawn = 0;
  for (unsigned number = 0; number < TAKES; ++number) {
    POOL_SCOPE;
    check_case("%s, take %u", name, number);
    Take* const linux_take = pool_array(1, sizeof(Take));
    assert_int_equal(fread(linux_take, sizeof(Take), 1, file), 1);
    equal += assert_alike(take_play(subject, number), linux_take) / TAKES;
    heard += peak_of(linux_take) > 0.0;
    drawn += linux_take->pixels[0][3] > 0;
  }
  print_message("# %s: %.4f %% of the samples are equal\n", name, 100.0 * equal);
  assert_at_least(equal, 0.99); // Another CPU path would be close too, but round otherwise.
  assert_at_least(heard, TAKES * 0.75);
  assert_int_equal(drawn, TAKES);
}

#define X(name)                                                                                    \
  TEST(name##_is_as_on_linux) {                                                                    \
    assert_as_on_linux(#name);                                                                     \
  }
FOR_EACH_PLUGIN
#undef X

int main(void) {
#define X(name) POOLED(name##_is_as_on_linux),
  const struct CMUnitTest tests[] = {FOR_EACH_PLUGIN};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
