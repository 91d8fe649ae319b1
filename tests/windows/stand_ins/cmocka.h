// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Stands in for the little of cmocka that the DSP's tests use: Debian has none for Windows.
// It always prints TAP.

#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#if defined(__MINGW32__) && !defined(__clang__)
// GCC would check the tests' formats as Microsoft's, which lack %zu, but mingw-w64 prints them.
#  define format(style, string, first) format(gnu_printf, string, first)
#endif

struct CMUnitTest {
  const char* name;
  void (*test_func)(void** state);
  int (*teardown_func)(void** state); ///< Or NULL
  void* initial_state;
};

/// Returns how many failed.
int stand_in_run(const struct CMUnitTest* tests, size_t count);

/// Ends the test in hand.
_Noreturn void stand_in_fail(const char* file, int line);

void stand_in_holds(bool holds, const char* claim, const char* file, int line);
void stand_in_same_number(intmax_t a, intmax_t b, const char* file, int line);
void stand_in_same_text(const char* a, const char* b, const char* file, int line);

#define cmocka_unit_test_teardown(test, teardown) ((struct CMUnitTest){#test, test, teardown, NULL})
#define cmocka_unit_test(test) cmocka_unit_test_teardown(test, NULL)
#define cmocka_run_group_tests(tests, no_setup, no_teardown)                                       \
  stand_in_run(tests, sizeof(tests) / sizeof((tests)[0]))

#define print_message(...) printf(__VA_ARGS__)
#define print_error(...) fprintf(stderr, __VA_ARGS__)
#define _fail stand_in_fail // NOLINT(bugprone-reserved-identifier): the name is cmocka's
#define fail_msg(...)                                                                              \
  (print_error(__VA_ARGS__), print_error("\n"), stand_in_fail(__FILE__, __LINE__))

#define assert_true(claim) stand_in_holds((claim) != 0, #claim, __FILE__, __LINE__)
#define assert_false(claim) assert_true(!(claim))
#define assert_null(pointer) assert_true((pointer) == NULL)
#define assert_non_null(pointer) assert_true((pointer) != NULL)
#define assert_ptr_equal(a, b) assert_true((const void*)(a) == (const void*)(b))
#define assert_memory_equal(a, b, size) assert_true(memcmp(a, b, size) == 0)
#define assert_int_not_equal(a, b) assert_true((intmax_t)(a) != (intmax_t)(b))
#define assert_int_equal(a, b)                                                                     \
  stand_in_same_number((intmax_t)(a), (intmax_t)(b), __FILE__, __LINE__)
#define assert_string_equal(a, b) stand_in_same_text(a, b, __FILE__, __LINE__)
