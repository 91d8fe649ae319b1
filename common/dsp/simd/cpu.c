// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/simd/cpu.h"

#include <stdlib.h>
#include <string.h>

CpuPath cpu_best_path(void) {
#ifdef __x86_64__
  const char* const wanted = getenv("OSCILLADE_CPU");
  if (!(wanted && strcmp(wanted, "baseline") == 0) && __builtin_cpu_supports("avx2") &&
      __builtin_cpu_supports("fma")) {
    return CPU_AVX2;
  }
#endif
  return CPU_BASELINE;
}
