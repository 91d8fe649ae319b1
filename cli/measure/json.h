// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// JSON's values, on standard output.

#pragma once

#include <math.h>

/// So that what rounds to 0 is printed with no sign.
static inline double without_signed_zero(double value, int decimals) {
  return fabs(value) < 0.5 * pow(10.0, -decimals) ? 0.0 : value;
}

/// `null` unless it is finite.
void json_print_number(double value, int decimals);

/// `null` for NULL. JSON is Unicode, so each byte that is not UTF-8 becomes the replacement
/// character.
void json_print_string(const char* text);
