// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Plans a long FFT.

#include "dsp/fourier/long_fft.h"

#include "dsp/base/memory.h"

#include <math.h>

size_t long_fft_length(size_t length) {
  for (;; ++length) {
    size_t rest = length;
    while (rest > 1 && rest % line_radix(rest) == 0) {
      rest /= line_radix(rest);
    }
    if (rest == 1) {
      return length;
    }
  }
}

static Complex root_of_unity(size_t power, size_t length) {
  const double angle = -2.0 * M_PI * (double)power / (double)length;
  return (Complex){(float)cos(angle), (float)sin(angle)};
}

/// Decimation in frequency reverses the digits.
static size_t position_of(size_t bin, size_t length) {
  size_t index = 0;
  while (length > 1) {
    const size_t radix = line_radix(length);
    length /= radix;
    index += bin % radix * length;
    bin /= radix;
  }
  return index;
}

static bool plan_line(LinePlan* line, size_t length) {
  *line = (LinePlan){length, calloc(length, sizeof(Complex)), calloc(length, sizeof(size_t))};
  if (!line->roots || !line->indices) {
    return false;
  }
  for (size_t k = 0; k < length; ++k) {
    line->roots[k] = root_of_unity(k, length);
    line->indices[k] = position_of(k, length);
  }
  return true;
}

bool long_fft_init(LongFft* fft, size_t length, CpuPath path) {
  size_t rows = (size_t)sqrt((double)length);
  while (length % rows != 0) {
    --rows;
  }
  *fft = (LongFft){.rows = rows, .columns = length / rows, .path = path};
  fft->turns = memory_new(rows * sizeof(Bundle));
  fft->work = memory_new(fft->columns * sizeof(Bundle));
  if (!fft->turns || !fft->work) {
    return false;
  }
  for (size_t row = 0; row < rows; ++row) {
    for (size_t column = 0; column < BUNDLE; ++column) {
      const Complex turn = root_of_unity(row * column, length);
      fft->turns[row].re[column] = turn.r;
      fft->turns[row].im[column] = turn.i;
    }
  }
  return plan_line(&fft->down, rows) && plan_line(&fft->across, fft->columns);
}

void long_fft_free(LongFft* fft) {
  free(fft->down.roots);
  free(fft->down.indices);
  free(fft->across.roots);
  free(fft->across.indices);
  memory_free(fft->turns);
  memory_free(fft->work);
}

static size_t bundles_of(size_t lines) {
  return (lines + BUNDLE - 1) / BUNDLE;
}

size_t long_fft_steps(const LongFft* fft) {
  return bundles_of(fft->columns) + bundles_of(fft->rows);
}

static void take_step(const LongFft* fft, Complex* points, size_t step, bool inverse) {
  const size_t column_steps = bundles_of(fft->columns);
  if (step < column_steps) {
    ON_PATH(fft->path, long_fft_columns)(fft, points, step * BUNDLE, inverse);
  } else {
    ON_PATH(fft->path, long_fft_rows)(fft, points, (step - column_steps) * BUNDLE, inverse);
  }
}

void long_fft_forward_step(const LongFft* fft, Complex* points, size_t step) {
  take_step(fft, points, step, false);
}

void long_fft_forward(const LongFft* fft, Complex* points) {
  for (size_t step = 0; step < long_fft_steps(fft); ++step) {
    take_step(fft, points, step, false);
  }
}

void long_fft_inverse(const LongFft* fft, Complex* points) {
  for (size_t step = long_fft_steps(fft); step-- > 0;) {
    take_step(fft, points, step, true);
  }
}
