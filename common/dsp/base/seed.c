// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/base/seed.h"

#include "platform/stamp.h"

#include <stdatomic.h>

uint64_t seed_next(uint64_t* seed) {
  *seed += 0x9E3779B97F4A7C15U;
  uint64_t bits = *seed;
  bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
  bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
  return bits ^ (bits >> 31U);
}

double seed_next_fraction(uint64_t* seed) {
  return (double)(seed_next(seed) >> 11U) * 0x1p-53;
}

SeedControl seed_control_new(void) {
  static atomic_uint calls;
  uint64_t seed = stamp_now() ^ (uintptr_t)&calls;
  return (SeedControl){.own = seed_next(&seed) + atomic_fetch_add(&calls, 1)};
}

bool seed_control_set(SeedControl* seed, float choice) {
  const uint64_t before = seed->value;
  seed->value = choice > 0.0f ? (uint64_t)choice : seed->own;
  return seed->value != before;
}
