// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Sets of voices, channels or lanes, as the bits of a word.

#pragma once

#include <stdbool.h>
#include <stdint.h>

/// Runs the statement that follows for the `index` of each bit that is set.
#define FOR_EACH_BIT(bits, index)                                                                  \
  for (uint32_t rest = (bits), (index) = 0;                                                        \
       rest && ((index) = (uint32_t)__builtin_ctz(rest), true); rest &= rest - 1)
