// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Seeds, and the few random numbers that set-up needs. Real-time safe.

#pragma once

#include <stdint.h>

/// The next of the SplitMix64 sequence, in which neighbouring seeds have nothing in common.
uint64_t seed_next(uint64_t* seed);

/// From 0 to under 1.
double seed_next_fraction(uint64_t* seed);

/// A seed that no other call gets, in this process or another. Not real-time safe.
uint64_t seed_unique(void);
