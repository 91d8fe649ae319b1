// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The input less a one-pole low-pass of it.

#include "dsp/mastering/dc_filter.h"

#include <math.h>

static const double corner_hz = 5.0;

DcFilter dc_filter_new(double rate) {
  const double warped = tan(M_PI * corner_hz / rate);
  return (DcFilter){.step = warped / (1.0 + warped)};
}

/// The low-pass integrates by the trapezoid rule, which leaves the treble at 0 dB.
void dc_filter_run(DcFilter* filter, float* left, float* right, uint32_t frames) {
  if (ramp_rests_at(&filter->share, 0.0f)) {
    return;
  }
  DcFilter now = *filter;
  for (uint32_t i = 0; i < frames; ++i) {
    const Pair in = {(double)left[i], (double)right[i]};
    const Pair low = now.step * in + (1.0 - now.step) * now.state;
    now.state = 2.0 * now.step * in + (1.0 - 2.0 * now.step) * now.state;
    const Pair out = in - (double)ramp_value(&now.share) * low;
    ramp_advance(&now.share, 1);
    left[i] = (float)out[0];
    right[i] = (float)out[1];
  }
  *filter = now;
  if (ramp_rests_at(&filter->share, 0.0f)) {
    filter->state = pair_of(0.0);
  }
}
