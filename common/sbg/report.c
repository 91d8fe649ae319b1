// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "report.h"

#include "text/number.h"

#include <stdarg.h>
#include <stdio.h>

void sbg_say(const SbgReport* report, SbgSeverity severity, const char* format, ...) {
  char text[512];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(text, sizeof(text), format, arguments);
  va_end(arguments);
  report->hear(report->listener, severity, report->line, text);
}

bool sbg_refuse(const SbgReport* report, const char* word, const char* expected) {
  if (number_has_decimal_comma(word)) {
    return SBG_FAIL(report, SBG_WORD " has a decimal comma; write a point, as in 7.83", word);
  }
  return SBG_FAIL(report, SBG_WORD " is not %s", word, expected);
}
