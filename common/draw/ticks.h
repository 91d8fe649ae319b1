// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Round numbers for the ticks of an axis.

#pragma once

#include <math.h>

/// The least of 1, 2 and 5 times a power of ten that is `least` or more.
static inline double round_step(double least) {
  const double decade = pow(10.0, floor(log10(least)));
  const double figure = least / decade;
  if (figure <= 2.0) {
    return decade * (figure <= 1.0 ? 1.0 : 2.0);
  }
  return decade * (figure <= 5.0 ? 5.0 : 10.0);
}
