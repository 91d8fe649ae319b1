// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Stereo pairs of doubles, as the limiter's stages take them.

#pragma once

#include "dice.h"
#include "dsp/simd/pair.h"
#include "pool.h"

static inline Pair* pairs_new(size_t count) {
  return pool_array(count, sizeof(Pair));
}

/// From 0 to 1.
static inline Pair* pairs_at_random(size_t count, Dice* dice) {
  Pair* const pairs = pairs_new(count);
  for (size_t i = 0; i < count; ++i) {
    pairs[i][0] = dice_between(dice, 0, 1);
    pairs[i][1] = dice_between(dice, 0, 1);
  }
  return pairs;
}
