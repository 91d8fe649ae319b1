// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// One period of a sweep in one direction, in closed form. Real-time safe.
//
// In every shape, the phase i frames after any point is that point's phase, plus its frequency
// times i, plus a mix of two fixed curves. So a grain costs one call of libm, and is exact.

#pragma once

#include "dsp/base/frames.h"
#include "dsp/simd/cpu.h"

#include <math.h>

typedef enum { SWEEP_LOGARITHMIC, SWEEP_LINEAR, SWEEP_SIREN } SweepShape;

/// Frequencies are in cycles a frame, and above 0.
typedef struct {
  SweepShape shape;
  double from;
  double to;
  double frames;
  double pace; ///< For one frame: the growth, the slope or the angle, by shape
} SweepLeg;

typedef struct {
  double cycles; ///< The integral of the frequency from the leg's start
  double frequency;
  double weights[2]; ///< Of the curves
} SweepPoint;

typedef struct {
  ALIGNED double curves[2][GRAIN];
} SweepCurves;

SweepLeg sweep_leg(SweepShape shape, double from, double to, double frames);

static inline SweepPoint sweep_leg_at(const SweepLeg* leg, double frame) {
  const double x = leg->pace * frame;
  if (leg->shape == SWEEP_LINEAR) {
    return (SweepPoint){(leg->from + 0.5 * x) * frame, leg->from + x, {leg->pace, 0.0}};
  }
  if (leg->shape == SWEEP_LOGARITHMIC) {
    // exp is thrice as quick as expm1, but near 0 it would lose the digits that matter.
    const double rise = leg->from * (fabs(x) < 0.5 ? expm1(x) : exp(x) - 1.0);
    return (SweepPoint){rise / leg->pace, leg->from + rise, {leg->from + rise, 0.0}};
  }
  const double middle = 0.5 * (leg->from + leg->to);
  const double depth = 0.5 * (leg->to - leg->from);
  const double sine = depth * sin(x);
  const double cosine = depth * cos(x);
  return (SweepPoint){middle * frame + (depth - cosine) / leg->pace, middle + sine, {sine, cosine}};
}

void sweep_leg_curves(const SweepLeg* leg, SweepCurves* curves);

/// Writes a grain of phases from each point on, for a leg that began at `start_phase`.
DECLARE_KERNEL(void, sweep_leg_fill, const SweepCurves* curves, const SweepPoint* points,
               uint64_t start_phase, uint32_t* phases, uint32_t grains);
