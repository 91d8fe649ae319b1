// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "clock.h"

#include "text/number.h"
#include "text/text.h"

static bool scan_sixtieths(const char** rest, unsigned* value) {
  return text_skip(rest, ":") && number_scan_digits(rest, 2, value) && *value < 60;
}

bool sbg_clock_scan(const char** rest, int64_t* time_ms) {
  unsigned hours = 0;
  unsigned minutes = 0;
  unsigned seconds = 0;
  if (!number_scan_digits(rest, 2, &hours) || hours > 23 || !scan_sixtieths(rest, &minutes) ||
      (**rest == ':' && !scan_sixtieths(rest, &seconds))) {
    return false;
  }
  *time_ms = (int64_t)((hours * 60 + minutes) * 60 + seconds) * SBG_SECOND_MS;
  return true;
}
