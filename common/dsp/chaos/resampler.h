// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Takes stereo from CHAOS_RATE to the host's rate. Real-time safe but for init and free.

#pragma once

#include "dsp/base/delay_line.h"
#include "dsp/chaos/bank.h"

enum {
  RESAMPLER_PHASE_BITS = 5, ///< Between the rows for these phases, the taps are interpolated
  RESAMPLER_PHASES = 1 << RESAMPLER_PHASE_BITS,
  RESAMPLER_SUMS = 8, ///< Taps are added up in this many sums, in one order on every CPU path
};

/// Times are in samples at CHAOS_RATE, with 32 bits of fraction.
typedef struct {
  float* rows;
  uint32_t taps;
  int64_t step;
  int64_t next; ///< The last sample under the next frame's taps, counted from the end of the lines
  DelayLine lines[2];
} ChaosResampler;

/// Call resampler_free() even if this fails.
bool resampler_init(ChaosResampler* resampler, double rate);
void resampler_free(ChaosResampler* resampler);

void resampler_start(ChaosResampler* resampler);

/// Whether the next frame needs more input.
static inline bool resampler_is_dry(const ChaosResampler* resampler) {
  return resampler->next >= 0;
}

/// Sets `sides` to where the caller is to write a tick of input.
void resampler_extend(ChaosResampler* resampler, float* sides[2]);

/// Returns how many of the frames there was input for.
DECLARE_KERNEL(uint32_t, resampler_run, ChaosResampler* resampler, float* left, float* right,
               uint32_t frames);
