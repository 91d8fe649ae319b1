// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The recurrence, for eight voices side by side. Real-time safe.
//
// A swing has a position x, a velocity v and a gain g. With a force d and an asymmetry a, a step
// is:
//
// 1. v falls by d * a while x > 0, and otherwise rises by d.
// 2. x grows by the disturbance and by v. The output is x * g.
// 3. If the output lies outside -1..1, x goes back and g is multiplied by 0.9999. Otherwise, if x
//    has just crossed zero downwards, g is divided by 0.9999.
//
// Each voice is one swing, disturbed by the last output of another that has a = 1. No operation
// here is fused, so every CPU path gives the same samples.

#pragma once

#include "dsp/base/frames.h"
#include "dsp/simd/cpu.h"

#define CHAOS_RATE 96000.0

enum {
  CHAOS_VOICES = 8,
  CHAOS_TICK = 128, ///< The samples that are made at once, at CHAOS_RATE
};

/// The pace is the square root of the force, times the steps in a sample. Scaling v with it runs
/// the same orbit faster or slower, so the pitch can move and leave the wave's shape alone.
typedef struct {
  ALIGNED double x[CHAOS_VOICES];
  double v[CHAOS_VOICES];
  double g[CHAOS_VOICES];
  double pace[CHAOS_VOICES];
} Swings;

typedef struct {
  Swings voices;
  Swings disturbers;
  double disturbers_output[CHAOS_VOICES];
  double asymmetry[CHAOS_VOICES];
  uint32_t steps; ///< In a sample, which is the mean of their outputs
} ChaosBank;

/// Where the bank is to be after the next tick.
typedef struct {
  ALIGNED double voice_pace[CHAOS_VOICES];
  double disturber_pace[CHAOS_VOICES];
  double coupling;  ///< The disturbance over the disturber's output and the voice's root of force
  double asymmetry; ///< A voice takes it on while x is under 0, where that changes no energy
  uint32_t steps;
} ChaosAim;

typedef struct {
  ALIGNED float rows[CHAOS_TICK][CHAOS_VOICES];
} ChaosSamples;

DECLARE_KERNEL(void, chaos_bank_run, ChaosBank* bank, const ChaosAim* aim, ChaosSamples* samples);
