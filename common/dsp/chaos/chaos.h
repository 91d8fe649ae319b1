// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The chaotic oscillator: bank, spread and drive at a rate of their own, so that a seed gives the
// same sound at every host rate; then resampler and high-pass. Real-time safe but for init and
// free.

#pragma once

#include "dsp/chaos/drive.h"
#include "dsp/chaos/high_pass.h"
#include "dsp/chaos/regulator.h"
#include "dsp/chaos/resampler.h"
#include "dsp/chaos/spread.h"

typedef struct {
  double hz;
  double interval_semitones;
  double asymmetry;
  double wobble;
  double spread;
  float drive;
  uint32_t voices;
  bool lock;
} ChaosSettings;

typedef struct {
  Regulator regulator;
  ChaosBank bank;
  Spread spread;
  Ramp steepness;
  Drive drives[2];
  ChaosResampler resampler;
  HighPass high_pass;
  CpuPath path;
} Chaos;

/// Call chaos_free() even if this fails.
bool chaos_init(Chaos* chaos, double rate, CpuPath path);
void chaos_free(Chaos* chaos);

void chaos_start(Chaos* chaos, const ChaosSettings* settings, uint64_t seed);
void chaos_set(Chaos* chaos, const ChaosSettings* settings);

/// Whole grains.
void chaos_render(Chaos* chaos, float* left, float* right, uint32_t frames);
