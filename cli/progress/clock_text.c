// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Rounds a time, and parts it into hours, minutes and seconds.

#include "progress/clock_text.h"

#include <math.h>
#include <stdio.h>

ClockText clock_text(double seconds, int decimals) {
  const double scale = pow(10.0, decimals);
  const double rounded = round(seconds * scale) / scale;
  const double hours = floor(rounded / 3600.0);
  const double minutes = floor(fmod(rounded, 3600.0) / 60.0);
  const double rest = fmod(rounded, 60.0);
  const int width = decimals > 0 ? 3 + decimals : 2;

  ClockText clock;
  if (hours > 0.0) {
    snprintf(clock.text, sizeof(clock.text), "%.0f:%02.0f:%0*.*f", hours, minutes, width, decimals,
             rest);
  } else {
    snprintf(clock.text, sizeof(clock.text), "%.0f:%0*.*f", minutes, width, decimals, rest);
  }
  return clock;
}
