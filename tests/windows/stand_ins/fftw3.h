// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Stands in for the transforms of FFTW that the tests use: Debian has none for
// Windows. The test `meters` holds it to the same figures.

#pragma once

#include <stdlib.h>

typedef double fftw_complex[2];
typedef struct Plan* fftw_plan;

enum { FFTW_ESTIMATE, FFTW_FORWARD = -1 };

static inline double* fftw_alloc_real(size_t count) {
  return malloc(count * sizeof(double));
}

static inline fftw_complex* fftw_alloc_complex(size_t count) {
  return malloc(count * sizeof(fftw_complex));
}

static inline void fftw_free(void* memory) {
  free(memory);
}

// Of any length, between that many samples and `length / 2 + 1` bins. Neither scales.
fftw_plan fftw_plan_dft_r2c_1d(int length, double* samples, fftw_complex* bins, unsigned flags);
fftw_plan fftw_plan_dft_c2r_1d(int length, fftw_complex* bins, double* samples, unsigned flags);

/// Only forwards, and in place.
fftw_plan fftw_plan_dft_1d(int length, fftw_complex* in, fftw_complex* out, int sign,
                           unsigned flags);

void fftw_execute(fftw_plan plan);
void fftw_destroy_plan(fftw_plan plan);
