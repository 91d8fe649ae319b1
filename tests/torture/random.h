// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The throws of the dice that the trials use most.

#pragma once

#include "dice.h"

#include <stdbool.h>

#define DICE_PICK(dice, array) ((array)[dice_below(dice, sizeof(array) / sizeof((array)[0]))])

static inline bool dice_one_in(Dice* dice, uint32_t odds) {
  return dice_below(dice, odds) == 0;
}

/// From 0 to `most`, with short lengths as likely as long ones.
static inline uint32_t dice_length(Dice* dice, uint32_t most) {
  const uint32_t octaves = 32 - (uint32_t)__builtin_clz(most | 1U);
  return dice_below(dice, (most >> dice_below(dice, octaves)) + 1);
}

static inline float dice_sample(Dice* dice, float amplitude) {
  return amplitude * (float)dice_between(dice, -1.0, 1.0);
}
