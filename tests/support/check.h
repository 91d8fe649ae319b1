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

/// Loops over a list of numbers: `FOR_EACH(rate, 44100, 48000) { ... }`.
#define FOR_EACH(name, ...)                                                                        \
  for (double name##_list[] = {__VA_ARGS__}, *name##_at = name##_list, (name) = 0;                 \
       name##_at < name##_list + COUNT_OF(name##_list) && ((name) = *name##_at, 1); ++name##_at)

/// Names the case in hand, for the message of an assertion below that fails.
__attribute__((format(printf, 1, 2))) void check_case(const char* format, ...);

void check_range(double figure, double low, double high, const char* name, const char* file,
                 int line);

static inline void check_near(double figure, double expected, double tolerance, const char* name,
                              const char* file, int line) {
  check_range(figure, expected - tolerance, expected + tolerance, name, file, line);
}

#define assert_between(figure, low, high)                                                          \
  check_range((double)(figure), (double)(low), (double)(high), #figure, __FILE__, __LINE__)
#define assert_at_most(figure, bound) assert_between(figure, -HUGE_VAL, bound)
#define assert_at_least(figure, bound) assert_between(figure, bound, HUGE_VAL)
#define assert_near(figure, expected, tolerance)                                                   \
  check_near((double)(figure), (double)(expected), (double)(tolerance), #figure, __FILE__, __LINE__)
