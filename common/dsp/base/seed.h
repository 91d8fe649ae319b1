// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Seeds, and the few random numbers that set-up needs. Real-time safe.

#pragma once

#include <stdbool.h>
#include <stdint.h>

/// The next of the SplitMix64 sequence, in which neighbouring seeds have nothing in common.
uint64_t seed_next(uint64_t* seed);

/// From 0 to under 1.
double seed_next_fraction(uint64_t* seed);

/// A seed as users choose it: 0 stands for one that no other instance has, in any process.
typedef struct {
  uint64_t value;
  uint64_t own;
} SeedControl;

/// Not real-time safe.
SeedControl seed_control_new(void);

/// Returns whether the value has changed.
bool seed_control_set(SeedControl* seed, float choice);
