// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Times of day, as time lines and options write them.

#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { SBG_SECOND_MS = 1000, SBG_MINUTE_MS = 60 * 1000, SBG_DAY_MS = 24 * 60 * 60 * 1000 };

/// Reads `h:m` or `h:m:s`, up to 23:59:59, and steps over it.
bool sbg_clock_scan(const char** rest, int64_t* time_ms);

/// The time of day at `time_ms`, which may be on any day.
static inline int64_t sbg_clock_wrap(int64_t time_ms) {
  return (time_ms % SBG_DAY_MS + SBG_DAY_MS) % SBG_DAY_MS;
}
