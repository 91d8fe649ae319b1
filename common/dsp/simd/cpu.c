// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/simd/cpu.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#ifdef __x86_64__

#  include <cpuid.h>
#  include <stdatomic.h>

/// Whether the system keeps the SSE and AVX registers when it switches threads.
static bool system_saves_avx(void) {
  enum { SSE_AND_AVX_STATE = 6 };
  unsigned saved = 0;
  __asm__ volatile("xgetbv" : "=a"(saved) : "c"(0) : "edx");
  return (saved & SSE_AND_AVX_STATE) == SSE_AND_AVX_STATE;
}

// __builtin_cpu_supports() needs a run-time library that not every toolchain for macOS links.
static bool ask_for_avx2(void) {
  const unsigned needed = bit_OSXSAVE | bit_AVX | bit_FMA;
  unsigned eax = 0;
  unsigned ebx = 0;
  unsigned ecx = 0;
  unsigned edx = 0;
  return __get_cpuid(1, &eax, &ebx, &ecx, &edx) && (ecx & needed) == needed && system_saves_avx() &&
         __get_cpuid_count(7, 0, &eax, &ebx, &ecx, &edx) && (ebx & bit_AVX2);
}

/// Asks once, as CPUID is slow in a virtual machine.
static bool has_avx2(void) {
  enum { UNKNOWN, ABSENT, PRESENT };
  static atomic_int answer;
  if (answer == UNKNOWN) {
    answer = ask_for_avx2() ? PRESENT : ABSENT;
  }
  return answer == PRESENT;
}

#endif

CpuPath cpu_best_path(void) {
#ifdef __x86_64__
  const char* const wanted = getenv("OSCILLADE_CPU");
  if (!(wanted && strcmp(wanted, "baseline") == 0) && has_avx2()) {
    return CPU_AVX2;
  }
#endif
  return CPU_BASELINE;
}
