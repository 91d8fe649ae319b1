// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "check.h"

#include <stdio.h>

static char current_case[512];

void check_case(const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(current_case, sizeof(current_case), format, arguments);
  va_end(arguments);
}

void check_range(double figure, double low, double high, const char* name, const char* file,
                 int line) {
  if (!(figure >= low && figure <= high)) {
    print_error("%s:%d: %s is %.9g, outside %.9g..%.9g%s%s\n", file, line, name, figure, low, high,
                *current_case ? "; last case: " : "", current_case);
    _fail(file, line);
  }
}
