// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Runs tests one after another, and leaves one that fails by a long jump.

#include "cmocka.h"

#include <setjmp.h>

static jmp_buf end_of_test;

_Noreturn void stand_in_fail(const char* file, int line) {
  fprintf(stderr, "%s:%d: failed\n", file, line);
  longjmp(end_of_test, 1);
}

void stand_in_holds(bool holds, const char* claim, const char* file, int line) {
  if (!holds) {
    fprintf(stderr, "not true: %s\n", claim);
    stand_in_fail(file, line);
  }
}

void stand_in_same_number(intmax_t a, intmax_t b, const char* file, int line) {
  if (a != b) {
    fprintf(stderr, "%jd is not %jd\n", a, b);
    stand_in_fail(file, line);
  }
}

void stand_in_same_text(const char* a, const char* b, const char* file, int line) {
  if (strcmp(a, b) != 0) {
    fprintf(stderr, "\"%s\" is not \"%s\"\n", a, b);
    stand_in_fail(file, line);
  }
}

static bool passes(const struct CMUnitTest* test, void** state) {
  if (setjmp(end_of_test) != 0) {
    return false;
  }
  test->test_func(state);
  return true;
}

int stand_in_run(const struct CMUnitTest* tests, size_t count) {
  int failures = 0;
  printf("1..%zu\n", count);
  for (size_t i = 0; i < count; ++i) {
    fflush(stdout); // So that a crash leaves word of how far it got
    void* state = tests[i].initial_state;
    const bool has_passed = passes(&tests[i], &state);
    if (tests[i].teardown_func) {
      tests[i].teardown_func(&state);
    }
    printf("%sok %zu - %s\n", has_passed ? "" : "not ", i + 1, tests[i].name);
    failures += !has_passed;
  }
  return failures;
}
