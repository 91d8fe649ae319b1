// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "number.h"

#include "text.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_DIGITS = 40, LARGEST_EXPONENT = 100000000 };

/// Steps over a sign, and tells whether it was a minus.
static bool scan_minus(const char** rest) {
  if (text_skip(rest, "\u2212")) { // As pasted from a typeset page
    return true;
  }
  const char sign = **rest;
  *rest += sign == '+' || sign == '-';
  return sign == '-';
}

static long scan_exponent(const char** rest) {
  if (**rest != 'e' && **rest != 'E') {
    return 0;
  }
  const char* at = *rest + 1;
  const bool negative = scan_minus(&at);
  long exponent = 0;
  for (; number_is_digit(*at); *rest = ++at) {
    exponent = exponent < LARGEST_EXPONENT ? exponent * 10 + (*at - '0') : exponent;
  }
  return negative ? -exponent : exponent;
}

// The point is all that a locale changes, so strtod gets 7.83 as 783e-2, and rounds it correctly.
bool number_scan(const char** rest, double* value) {
  const char* at = *rest;
  const bool negative = scan_minus(&at);
  if (!number_is_digit(at[*at == '.'])) {
    return false;
  }

  char plain[MAX_DIGITS + 32] = "0";
  size_t length = 1;
  long exponent = 0;
  for (bool fraction = false; number_is_digit(*at) || (*at == '.' && !fraction); ++at) {
    if (*at == '.') {
      if (at[1] == '.') { // A range, as in 10..4
        break;
      }
      fraction = true;
    } else if (length > MAX_DIGITS) {
      exponent += !fraction;
    } else {
      plain[length] = *at;
      length += length > 1 || *at != '0';
      exponent -= fraction;
    }
  }
  snprintf(plain + length, sizeof(plain) - length, "e%ld", exponent + scan_exponent(&at));

  const double magnitude = strtod(plain, NULL);
  if (!isfinite(magnitude)) {
    return false;
  }
  *value = negative ? -magnitude : magnitude;
  *rest = at;
  return true;
}

bool number_scan_digits(const char** rest, unsigned most, unsigned* value) {
  const char* const first = *rest;
  for (*value = 0; most > 0 && number_is_digit(**rest); --most) {
    *value = *value * 10 + (unsigned)(*(*rest)++ - '0');
  }
  return *rest > first;
}

bool number_parse(const char* word, double* value) {
  return number_scan(&word, value) && !*word;
}

bool number_has_decimal_comma(const char* word) {
  for (const char* comma = strchr(word, ','); comma; comma = strchr(comma + 1, ',')) {
    if (comma > word && number_is_digit(comma[-1]) && number_is_digit(comma[1])) {
      return true;
    }
  }
  return false;
}
