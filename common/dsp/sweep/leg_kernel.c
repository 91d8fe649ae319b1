// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A sweep's phases.

#include "dsp/simd/vector.h"
#include "dsp/sweep/leg.h"
#include "dsp/tone/phasor.h"

#include <string.h>

/// Doubles of this size lie 2^-32 apart. So once it is added, the low 32 bits are the phase.
static const double aligner = 0x1.8p20;

ALWAYS_INLINE void fill_grain(const SweepCurves* curves, const SweepPoint* point, uint32_t phase,
                              bool has_two_curves, uint32_t* phases) {
  for (int i = 0; i < GRAIN; ++i) {
    double cycles = point->frequency * i + point->weights[0] * curves->curves[0][i];
    if (has_two_curves) {
      cycles += point->weights[1] * curves->curves[1][i];
    }
    cycles += aligner;
    uint64_t bits = 0;
    memcpy(&bits, &cycles, sizeof(bits));
    phases[i] = phase + (uint32_t)bits;
  }
}

void KERNEL(sweep_leg_fill)(const SweepCurves* curves, const SweepPoint* points,
                            uint64_t start_phase, uint32_t* phases, uint32_t grains) {
  for (size_t i = 0; i < grains; ++i) {
    const uint32_t phase = (uint32_t)((start_phase + phase_of(points[i].cycles)) >> 32U);
    if (points[i].weights[1] != 0.0) {
      fill_grain(curves, &points[i], phase, true, phases + i * GRAIN);
    } else {
      fill_grain(curves, &points[i], phase, false, phases + i * GRAIN);
    }
  }
}
