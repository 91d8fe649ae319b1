// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Times as a clock shows them.

#pragma once

typedef struct {
  char text[32];
} ClockText;

/// A time of 0 or more as "m:ss" or "h:mm:ss", rounded to `decimals` (0 to 6) places of a second.
ClockText clock_text(double seconds, int decimals);
