// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Phase as a 64-bit fraction of a cycle: it wraps by itself, and stays exact for years.

#pragma once

#include "dsp/base/glide.h"
#include "dsp/base/maths.h"
#include "dsp/simd/cpu.h"

#include <stdbool.h>

/// Each field wraps, so a negative step or slope is its two's complement.
typedef struct {
  uint64_t phase;
  uint64_t step;  ///< Added to the phase each frame
  uint64_t slope; ///< Added to the step each frame
} Phasor;

/// A quarter and a half of a cycle in a sample's phase, which is the top 32 bits.
#define QUARTER_CYCLE 0x40000000U
#define HALF_CYCLE 0x80000000U

/// The highest frequency that a phasor is given, in cycles a frame. Faster would fold.
#define FASTEST_TONE 0.499

/// For less than a cycle, either way.
static inline uint64_t phase_of_fraction(double cycles) {
  return (uint64_t)(int64_t)(cycles * 0x1p63) << 1U;
}

/// The fraction of `cycles`, which may be negative.
static inline uint64_t phase_of(double cycles) {
  return phase_of_fraction(cycles - (double)(int64_t)cycles);
}

/// 20 kHz at 44.1 kHz lies under this.
#define NYQUIST_FADE_START 0.46

/// A gain that takes a tone away as it nears the Nyquist frequency.
static inline double nyquist_fade(double cycles_per_frame) {
  return clamp((0.495 - cycles_per_frame) * (1.0 / (0.495 - NYQUIST_FADE_START)), 0.0, 1.0);
}

static inline void phasor_advance(Phasor* phasor, uint64_t frames) {
  const uint64_t pairs = frames % 2 == 0 ? frames / 2 * (frames - 1) : (frames - 1) / 2 * frames;
  phasor->phase += frames * phasor->step + pairs * phasor->slope;
  phasor->step += frames * phasor->slope;
}

/// Aims the next grain along a glide in cycles a frame, and moves the glide on.
static inline void phasor_follow(Phasor* phasor, Glide* frequency) {
  const double from = clamp(frequency->value, -FASTEST_TONE, FASTEST_TONE);
  const double to = clamp(glide_advance(frequency), -FASTEST_TONE, FASTEST_TONE);
  const double slope = (to - from) / GRAIN;
  phasor->step = phase_of_fraction(from + 0.5 * slope);
  phasor->slope = phase_of_fraction(slope);
}

/// Writes the phases of whole grains along a glide in cycles a frame, and moves both on.
DECLARE_KERNEL(void, phasor_run, Phasor* phasor, Glide* frequency, uint32_t* phases,
               uint32_t frames);

/// Writes the phases of whole grains, and leaves the phasor where it is.
DECLARE_KERNEL(void, phasor_fill, const Phasor* phasor, uint32_t* phases, uint32_t frames);

/// Adds a shift that moves in straight lines, by no more than `fastest` a frame upwards. `shifts`
/// has its value at the start of each grain, and at the end of the last.
DECLARE_KERNEL(void, phasor_shift, const uint32_t* phases, const uint32_t* shifts, int32_t fastest,
               uint32_t* shifted, uint32_t frames);
