// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Meters for the tests of this folder, in pooled memory.

#pragma once

#include "dsp/base/memory.h"
#include "dsp/loudness/loudness_meter.h"
#include "pool.h"
#include "sound.h"

static inline LoudnessMeter* meter_new(double rate, uint32_t channels, const double* weights) {
  LoudnessMeter* const meter = pool_keep(memory_new(sizeof(LoudnessMeter)), memory_free);
  loudness_meter_init(meter, rate, channels, weights, cpu_best_path());
  return meter;
}

static inline void meter_add_sound(LoudnessMeter* meter, Sound sound) {
  loudness_meter_add(meter, (const float*[]){sound.left, sound.right}, sound.frames);
}
