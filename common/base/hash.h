// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A hash for telling texts apart. It is no defence against an attacker.

#pragma once

#include <stddef.h>
#include <stdint.h>

/// FNV-1a, of 64 bits.
static inline uint64_t hash_bytes(const char* bytes, size_t size) {
  uint64_t hash = 0xCBF29CE484222325U;
  for (size_t i = 0; i < size; ++i) {
    hash = (hash ^ (unsigned char)bytes[i]) * 0x100000001B3U;
  }
  return hash;
}
