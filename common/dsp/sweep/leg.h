// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// One period of a sweep in one direction, in closed form. Real-time safe.
//
// In every shape, the phase i frames after any point is that point's phase, plus its frequency
// times i, plus a mix of two fixed curves. So a grain costs one call of libm, and is exact.

#pragma once

#include "dsp/base/frames.h"
#include "dsp/simd/cpu.h"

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

SweepPoint sweep_leg_at(const SweepLeg* leg, double frame);

void sweep_leg_curves(const SweepLeg* leg, SweepCurves* curves);

/// Writes a grain of phases from each point on, for a leg that began at `start_phase`.
DECLARE_KERNEL(void, sweep_leg_fill, const SweepCurves* curves, const SweepPoint* points,
               uint64_t start_phase, uint32_t* phases, uint32_t grains);
