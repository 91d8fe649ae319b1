// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A grain of a sweep's phases.

#include "dsp/sweep/leg.h"

#include <string.h>

/// Doubles of this size lie 2^-32 apart. So once it is added, the low 32 bits are the phase.
static const double aligner = 0x1.8p20;

void KERNEL(sweep_leg_fill)(const SweepCurves* curves, const SweepPoint* point, uint32_t phase,
                            uint32_t* phases) {
  for (int i = 0; i < GRAIN; ++i) {
    const double cycles = point->frequency * i + point->weights[0] * curves->curves[0][i] +
                          point->weights[1] * curves->curves[1][i] + aligner;
    uint64_t bits = 0;
    memcpy(&bits, &cycles, sizeof(bits));
    phases[i] = phase + (uint32_t)bits;
  }
}
