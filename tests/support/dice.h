// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Seeded random numbers, the same on every machine (SplitMix64).

#pragma once

#include <math.h>
#include <stdint.h>

/// Starts as `{seed}`.
typedef struct {
  uint64_t state;
} Dice;

static inline uint64_t dice_bits(Dice* dice) {
  uint64_t z = dice->state += 0x9E3779B97F4A7C15U;
  z = (z ^ (z >> 30U)) * 0xBF58476D1CE4E5B9U;
  z = (z ^ (z >> 27U)) * 0x94D049BB133111EBU;
  return z ^ (z >> 31U);
}

static inline uint32_t dice_below(Dice* dice, uint32_t bound) {
  return (uint32_t)(dice_bits(dice) % bound);
}

static inline double dice_between(Dice* dice, double low, double high) {
  return low + (high - low) * (double)(dice_bits(dice) >> 11U) * 0x1p-53;
}

/// As likely in one octave as in another.
static inline double dice_log_between(Dice* dice, double low, double high) {
  return low * pow(high / low, dice_between(dice, 0.0, 1.0));
}

static inline double dice_gaussian(Dice* dice) {
  const double radius = sqrt(-2.0 * log(1.0 - dice_between(dice, 0.0, 1.0)));
  return radius * cos(dice_between(dice, 0.0, 2.0 * M_PI));
}
