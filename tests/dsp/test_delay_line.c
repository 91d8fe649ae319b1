// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The delay line's history.

#include "check.h"
#include "dice.h"
#include "dsp/base/delay_line.h"

enum { LONGEST = 50 };

/// Writes 1, 2, 3 and so on, and reads the history behind each extension.
static void count_into(DelayLine* line, int history, Dice* dice) {
  for (int written = 0; written < 5000;) {
    const int frames = (int)dice_below(dice, LONGEST + 1);
    float* const fresh = delay_line_extend(line, (uint32_t)frames);
    assert_ptr_equal(fresh + frames, delay_line_end(line));
    for (int back = 1; back <= history; ++back) {
      assert_near(fresh[-back], fmax(0, written + 1 - back), 0);
    }
    for (int i = 0; i < frames; ++i) {
      fresh[i] = (float)++written;
    }
  }
}

TEST(the_history_lies_straight_behind_each_extension_and_starts_silent) {
  Dice dice = {1};
  FOR_EACH(history, 1, 16, 17, 300) {
    DelayLine line;
    assert_true(delay_line_init(&line, (uint32_t)history, LONGEST));
    count_into(&line, (int)history, &dice);
    delay_line_clear(&line);
    count_into(&line, (int)history, &dice);
    delay_line_free(&line);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_history_lies_straight_behind_each_extension_and_starts_silent),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
