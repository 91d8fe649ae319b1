// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/chaos/high_pass.h"

#include <math.h>
#include <string.h>

void high_pass_init(HighPass* filter, double corner) {
  const double pole = exp(-2.0 * M_PI * corner);
  for (int frame = 0; frame < 4; ++frame) {
    filter->from_last_output[frame] = (float)pow(pole, frame + 1);
    for (int rise = 0; rise < 4; ++rise) {
      filter->from_rise[rise][frame] =
          frame >= rise ? (float)(0.5 * (1.0 + pole) * pow(pole, frame - rise)) : 0.0f;
    }
  }
}

void high_pass_start(HighPass* filter) {
  memset(filter->inputs, 0, sizeof(filter->inputs));
  memset(filter->outputs, 0, sizeof(filter->outputs));
}
