// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// cmocka, and assertions on measured figures. A NaN fails every one of them.

#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <math.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/// Defines a test that needs no cmocka state.
#define TEST(name) static void name(void** state __attribute__((unused)))

static inline void check_range(double figure, double low, double high, const char* name,
                               const char* file, int line) {
  if (!(figure >= low && figure <= high)) {
    print_error("%s:%d: %s is %.9g, outside %.9g..%.9g\n", file, line, name, figure, low, high);
    _fail(file, line);
  }
}

#define assert_between(figure, low, high)                                                          \
  check_range((double)(figure), (double)(low), (double)(high), #figure, __FILE__, __LINE__)
#define assert_at_most(figure, bound) assert_between(figure, -HUGE_VAL, bound)
#define assert_at_least(figure, bound) assert_between(figure, bound, HUGE_VAL)
#define assert_near(figure, expected, tolerance)                                                   \
  assert_between(figure, (double)(expected) - (double)(tolerance),                                 \
                 (double)(expected) + (double)(tolerance))
