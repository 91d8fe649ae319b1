// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Words the errors in times and numbers.

#include "syntax/scan.h"

#include "text/notation.h"
#include "text/number.h"

#include <string.h>

bool scan_time(const char* word, double* seconds, Error* error) {
  if (!clock_time_parse(word, seconds)) {
    error_usage(error, "'%.60s' is not a time", word);
    if (!scan_blame_comma(word, error)) {
      error_append(error, "; write seconds, m:ss or h:mm:ss, as in 2.5 or 20:00");
    }
    return false;
  }
  return *seconds <= SCAN_MAX_SECONDS ||
         error_usage(error, "'%.60s' is past the longest time, %g hours", word,
                     SCAN_MAX_SECONDS / 3600.0);
}

/// Where the first comma of `word` may as well part thousands, gives the number that it stands in.
static bool find_thousands(const char* word, const char** number, const char** comma) {
  static const char digits[] = "0123456789";
  *comma = strchr(word, ',');
  *number = *comma;
  while (*number > word && number_is_digit((*number)[-1])) {
    --*number;
  }
  const bool is_fraction = *number > word && (*number)[-1] == '.';
  return *comma > *number && *comma - *number <= 3 && **number != '0' && !is_fraction &&
         strspn(*comma + 1, digits) == 3;
}

bool scan_blame_comma(const char* word, Error* error) {
  if (!number_has_decimal_comma(word)) {
    return false;
  }
  const char* number = NULL;
  const char* comma = NULL;
  if (!find_thousands(word, &number, &comma)) {
    error_append(error, "; write a decimal point, not a decimal comma");
  } else if (comma[4] == ',' || (comma[4] == '.' && number_is_digit(comma[5]))) {
    error_append(error, "; write the number with no comma between its thousands");
  } else {
    const int whole = (int)(comma - number);
    error_append(
        error,
        "; write %.*s%.3s if the comma parts thousands, or %.*s.%.3s if it is a decimal comma",
        whole, number, comma + 1, whole, number, comma + 1);
  }
  return true;
}
