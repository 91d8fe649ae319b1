// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Decimal numbers, read alike in every locale.

#pragma once

#include <stdbool.h>

static inline bool number_is_digit(char c) {
  return c >= '0' && c <= '9';
}

/// Reads a finite number such as `7`, `-7.83`, `.5` or `1e2`, and steps over it.
/// Where there is none, returns false and changes nothing.
bool number_scan(const char** rest, double* value);

/// Reads from one to `most` digits (nine at most), and steps over them.
bool number_scan_digits(const char** rest, unsigned most, unsigned* value);

/// Reads a word that is one number and nothing more.
bool number_parse(const char* word, double* value);

/// Whether `word` has a comma between digits: the likely cause when it did not parse.
bool number_has_decimal_comma(const char* word);
