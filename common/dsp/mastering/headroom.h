// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// How much of each peak the gain may leave for the canceller. Real-time safe.
//
// A pulse hides behind the treble and the upper middle of a sound. Where those are faint beside the
// peak, as in a bass note, the gain takes all of it.

#pragma once

#include "dsp/limiter/cell.h"
#include "dsp/simd/cpu.h"

/// The treble is the sound's second difference.
typedef struct {
  Pair treble_power;
  double decay;
  double scale;    ///< Makes the differences' power the same at every rate
  uint32_t stride; ///< Of the differences
  CpuPath path;
} Headroom;

Headroom headroom_new(double rate, CpuPath path);

/// Lowers each of `driven` to the part that the gain must hold. `peaks` are those of the cells of
/// `samples`, which can be read as far to each side as by the peak detector.
void headroom_run(Headroom* headroom, const float* const samples[2], const Pair* peaks,
                  const double* characters, Pair* driven, uint32_t cells);

DECLARE_KERNEL(void, find_second_differences, const float* samples, uint32_t stride, float* out,
               uint32_t cells);
