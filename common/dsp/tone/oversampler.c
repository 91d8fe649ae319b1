// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/tone/oversampler.h"

#include "dsp/base/kaiser.h"

void oversampler_init(Oversampler* oversampler) {
  // At 44.1 kHz the first is clean to 10 kHz. The second is flat to 18 kHz, and leaves nothing to
  // fold under 20 kHz.
  const KaiserLowpass doubling = {0.5, DOUBLING_REACH, 13.0};
  const KaiserLowpass halving = {0.4645, HALVING_REACH, 13.0};
  *oversampler = (Oversampler){0};
  kaiser_taps(&doubling, 0.5 - DOUBLING_REACH, oversampler->doubling_taps, 2 * DOUBLING_REACH);
  kaiser_taps(&halving, -HALVING_REACH, oversampler->halving_taps[0], 2 * HALVING_REACH);
  kaiser_taps(&halving, 0.5 - HALVING_REACH, oversampler->halving_taps[1], 2 * HALVING_REACH);
}
