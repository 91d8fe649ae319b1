// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Sines of 32-bit phases, in whole grains. THD+N is about -148 dB.

#pragma once

#include "dsp/base/ramp.h"
#include "dsp/simd/cpu.h"

DECLARE_KERNEL(void, sine_fill, const uint32_t* phases, float* out, uint32_t frames);

/// sum += gain * sin(harmonic * phase + shift)
DECLARE_KERNEL(void, sine_add, const uint32_t* phases, uint32_t harmonic, uint32_t shift,
               const Ramp* gain, float* sum, uint32_t frames);
