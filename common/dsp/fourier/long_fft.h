// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A complex FFT of millions of points, in place. Only planning and freeing allocate.
//
// The points are taken as a matrix, whose columns and then rows are transformed (Bailey's four-step
// method). Each of those lines fits in the cache, and each lane of a vector works on one of them.
// The spectrum is left transposed: a row's place holds the bin `row + rows * column`.

#pragma once

#include "dsp/simd/cpu.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct {
  float r;
  float i;
} Complex;

/// The lines that are transformed together. Their points fill two cache lines.
enum { BUNDLE = 16 };

/// One point of each of those lines.
typedef struct {
  float re[BUNDLE];
  float im[BUNDLE];
} Bundle;

/// For the transform of a row or a column.
typedef struct {
  size_t length;
  Complex* roots;  ///< e^(-2 pi i k / length)
  size_t* indices; ///< Where each bin ends up
} LinePlan;

typedef struct {
  size_t rows;
  size_t columns;
  LinePlan down;   ///< For a column
  LinePlan across; ///< For a row
  Bundle* turns;   ///< For each row, the twiddle factors of the first columns
  Bundle* work;
  CpuPath path;
} LongFft;

/// The least length from `length` on that has no prime factor but 2, 3 and 5.
size_t long_fft_length(size_t length);

/// Takes such a length. The plan is to be freed in any case.
bool long_fft_init(LongFft* fft, size_t length, CpuPath path);
void long_fft_free(LongFft* fft);

void long_fft_forward(const LongFft* fft, Complex* points);

/// The same a bundle of lines at a time, for the audio thread: each of the steps in turn.
size_t long_fft_steps(const LongFft* fft);
void long_fft_forward_step(const LongFft* fft, Complex* points, size_t step);

/// Leaves a gain of the length.
void long_fft_inverse(const LongFft* fft, Complex* points);

static inline size_t long_fft_index(const LongFft* fft, size_t bin) {
  return bin % fft->rows * fft->columns + bin / fft->rows;
}

// For long_fft.c.

/// That of a line's first butterflies.
static inline size_t line_radix(size_t length) {
  if (length % 2 == 0) {
    return length % 4 == 0 ? 4 : 2;
  }
  return length % 3 == 0 ? 3 : 5;
}

// Each transforms the bundle of lines from `first` on.
DECLARE_KERNEL(void, long_fft_columns, const LongFft* fft, Complex* points, size_t first,
               bool inverse);
DECLARE_KERNEL(void, long_fft_rows, const LongFft* fft, Complex* points, size_t first,
               bool inverse);
