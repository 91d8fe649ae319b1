// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The CPU paths. A file named *_kernel.c is compiled once for each.

#pragma once

typedef enum {
  CPU_BASELINE, ///< SSE2 or NEON
  CPU_AVX2,     ///< AVX2 with FMA
} CpuPath;

/// The fastest path here, unless OSCILLADE_CPU=baseline is in the environment. Not real-time safe.
CpuPath cpu_best_path(void);

/// Declares a function that each path has its own build of.
#define DECLARE_KERNEL(result, name, ...)                                                          \
  result name##_baseline(__VA_ARGS__);                                                             \
  result name##_avx2(__VA_ARGS__)

/// Names a kernel from within a kernel file: the build for that file's own path.
#ifdef BUILD_FOR_AVX2
#  define KERNEL(name) name##_avx2
#else
#  define KERNEL(name) name##_baseline
#endif

/// Names a kernel from anywhere else.
#ifdef __x86_64__
#  define ON_PATH(path, name) ((path) == CPU_AVX2 ? name##_avx2 : name##_baseline)
#else
#  define ON_PATH(path, name) ((void)(path), name##_baseline)
#endif
