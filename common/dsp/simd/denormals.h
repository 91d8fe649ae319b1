// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Flushes denormal numbers to zero for a while: arithmetic on them can be a hundred times slower.

#pragma once

#include <stdint.h>

#if defined(__x86_64__)

#  include <xmmintrin.h>

enum { FPU_FLUSH_BITS = 0x8040 }; // MXCSR: flush to zero, denormals are zero

static inline uint64_t fpu_mode(void) {
  return _mm_getcsr();
}

static inline void fpu_set_mode(uint64_t mode) {
  _mm_setcsr((uint32_t)mode);
}

#elif defined(__aarch64__)

enum { FPU_FLUSH_BITS = 1 << 24 }; // FPCR: flush to zero

static inline uint64_t fpu_mode(void) {
  uint64_t mode = 0;
  __asm__ volatile("mrs %0, fpcr" : "=r"(mode));
  return mode;
}

static inline void fpu_set_mode(uint64_t mode) {
  __asm__ volatile("msr fpcr, %0" : : "r"(mode) : "memory");
}

#else

enum { FPU_FLUSH_BITS = 0 };

static inline uint64_t fpu_mode(void) {
  return 0;
}

static inline void fpu_set_mode(uint64_t mode) {
  (void)mode;
}

#endif

/// Returns the mode to give denormals_restore().
static inline uint64_t denormals_flush(void) {
  const uint64_t found = fpu_mode();
  if ((found | FPU_FLUSH_BITS) != found) {
    fpu_set_mode(found | FPU_FLUSH_BITS);
  }
  return found;
}

static inline void denormals_restore(uint64_t found) {
  if ((found | FPU_FLUSH_BITS) != found) {
    fpu_set_mode(found);
  }
}
