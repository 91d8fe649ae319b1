// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Vectors of phases and their sines, for kernel files.

#pragma once

#include "dsp/simd/vector.h"
#include "dsp/tone/phasor.h"

/// The odd polynomial of degree 9 nearest to sin(pi x / 2) on -1..1, by least squares at
/// Chebyshev's nodes. It errs by 8e-9, well under a float's rounding.
static const float sine_terms[] = {1.57079625f, -6.45963013e-1f, 7.96874836e-2f, -4.67107957e-3f,
                                   1.50360313e-4f};

/// The polynomial's argument. The half cycle that falls is mirrored onto the one that rises, in
/// integers, where it is exact.
static inline Floats folded_lanes(Words phase) {
  const Words falling = (Words)((Ints)(phase + QUARTER_CYCLE) >> 31);
  return to_floats((Ints)((phase + phase) ^ falling)) * 0x1p-31f;
}

static inline Floats sine_lanes(Words phase) {
  const Floats x = folded_lanes(phase);
  const Floats xx = x * x;
  Floats sum = mul_add(xx, splat(sine_terms[4]), splat(sine_terms[3]));
  sum = mul_add(xx, sum, splat(sine_terms[2]));
  sum = mul_add(xx, sum, splat(sine_terms[1]));
  return x * mul_add(xx, sum, splat(sine_terms[0]));
}

/// The phase nearest to a few cycles, either way.
static inline Words phase_lanes(Floats cycles) {
  const Floats half = (Floats)(((Words)cycles & HALF_CYCLE) | (Words)splat(0.5f));
  const Floats fraction = cycles - to_floats(__builtin_convertvector(cycles, Ints));
  return (Words) __builtin_convertvector(mul_add(fraction, splat(0x1p31f), half), Ints) << 1U;
}
