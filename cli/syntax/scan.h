// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What options, settings and melodies share: times, and advice on commas in numbers.

#pragma once

#include "base/error.h"

#define SCAN_MAX_SECONDS 3600000.0 ///< A thousand hours.

/// Reads seconds, `m:ss` or `h:mm:ss`.
bool scan_time(const char* word, double* seconds, Error* error);

/// Ends the error's message with the fix and returns true, if `word` has a comma in a number.
/// Where that may be a decimal comma or part thousands, as in 1,000, it gives both readings.
bool scan_blame_comma(const char* word, Error* error);
