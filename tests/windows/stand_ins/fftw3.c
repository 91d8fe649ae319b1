// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A radix-2 transform, and Bluestein's convolution with a chirp for the other lengths.

#include "fftw3.h"

#include <complex.h>
#include <math.h>
#include <stdbool.h>
#include <string.h>

typedef double complex Complex;

struct Plan {
  size_t length;
  double* samples; ///< NULL for a complex transform
  fftw_complex* bins;
  bool is_inverse;
  size_t size; ///< Of the radix-2 transform
  Complex* work;
  Complex* roots; ///< Those for `n` butterflies start at `n`
  Complex* chirp; ///< NULL, like the next, if `size` is `length`
  Complex* filter;
};

static void* zeroed(size_t count, size_t size) {
  void* const memory = calloc(count, size);
  if (!memory) {
    abort();
  }
  return memory;
}

static Complex clockwise(size_t part, size_t whole) {
  const double angle = 2.0 * M_PI * (double)part / (double)whole;
  return cos(angle) - sin(angle) * (Complex)I;
}

static void butterflies(Complex* x, size_t half, const Complex* roots) {
  for (size_t k = 0; k < half; ++k) {
    const Complex difference = x[k] - x[k + half];
    x[k] += x[k + half];
    x[k + half] = difference * roots[half + k];
  }
}

/// Depth first, so that most of the work stays in the cache.
static void radix_2(const struct Plan* plan, Complex* x) {
  const size_t size = plan->size;
  for (size_t start = 0; start < size; start += 2) {
    for (size_t half = (start ? start & -start : size) / 2; half > 0; half /= 2) {
      butterflies(x + start, half, plan->roots);
    }
  }
  for (size_t i = 1, reversed = 0; i < size; ++i) {
    reversed ^= size - (size / 2 >> __builtin_ctzll(i));
    if (i < reversed) {
      const Complex kept = x[i];
      x[i] = x[reversed];
      x[reversed] = kept;
    }
  }
}

static fftw_plan plan_new(size_t length, double* samples, fftw_complex* bins, bool is_inverse) {
  struct Plan* const plan = zeroed(1, sizeof(*plan));
  *plan = (struct Plan){length, .bins = bins, .is_inverse = is_inverse, .size = 1};
  plan->samples = samples;
  while (plan->size != length && plan->size < 2 * length) {
    plan->size *= 2;
  }
  plan->work = zeroed(plan->size, sizeof(Complex));
  plan->roots = zeroed(plan->size, sizeof(Complex));
  const size_t half = plan->size / 2;
  for (size_t k = plan->size - 1; k > 0; --k) {
    plan->roots[k] = k >= half ? clockwise(k - half, plan->size) : plan->roots[2 * k];
  }
  if (plan->size > length) {
    plan->chirp = zeroed(length, sizeof(Complex));
    plan->filter = zeroed(plan->size, sizeof(Complex));
    for (size_t k = 0; k < length; ++k) {
      plan->chirp[k] = clockwise(k * k % (2 * length), 2 * length);
      plan->filter[k] = plan->filter[(plan->size - k) % plan->size] = conj(plan->chirp[k]);
    }
    radix_2(plan, plan->filter);
  }
  return plan;
}

fftw_plan fftw_plan_dft_r2c_1d(int length, double* samples, fftw_complex* bins, unsigned flags) {
  (void)flags;
  return plan_new((size_t)length, samples, bins, false);
}

fftw_plan fftw_plan_dft_c2r_1d(int length, fftw_complex* bins, double* samples, unsigned flags) {
  (void)flags;
  return plan_new((size_t)length, samples, bins, true);
}

fftw_plan fftw_plan_dft_1d(int length, fftw_complex* in, fftw_complex* out, int sign,
                           unsigned flags) {
  (void)flags;
  return in == out && sign == FFTW_FORWARD ? plan_new((size_t)length, NULL, out, false) : NULL;
}

/// In place, on the first `length` of the plan's work.
static void transform(const struct Plan* plan) {
  Complex* const x = plan->work;
  if (!plan->chirp) {
    radix_2(plan, x);
    return;
  }
  for (size_t k = 0; k < plan->size; ++k) {
    x[k] = k < plan->length ? x[k] * plan->chirp[k] : 0.0;
  }
  radix_2(plan, x);
  for (size_t k = 0; k < plan->size; ++k) {
    x[k] = conj(x[k] * plan->filter[k]); // Between conjugates, a transform runs backwards.
  }
  radix_2(plan, x);
  for (size_t k = 0; k < plan->length; ++k) {
    x[k] = conj(x[k]) * plan->chirp[k] / (double)plan->size;
  }
}

void fftw_execute(fftw_plan plan) {
  const size_t length = plan->length;
  if (!plan->samples) {
    memcpy(plan->work, plan->bins, length * sizeof(Complex));
    transform(plan);
    memcpy(plan->bins, plan->work, length * sizeof(Complex));
  } else if (plan->is_inverse) {
    for (size_t k = 0; k <= length / 2; ++k) {
      plan->work[(length - k) % length] = plan->bins[k][0] + plan->bins[k][1] * (Complex)I;
      plan->work[k] = conj(plan->work[(length - k) % length]);
    }
    transform(plan);
    for (size_t i = 0; i < length; ++i) {
      plan->samples[i] = creal(plan->work[i]);
    }
  } else {
    for (size_t i = 0; i < length; ++i) {
      plan->work[i] = plan->samples[i];
    }
    transform(plan);
    memcpy(plan->bins, plan->work, (length / 2 + 1) * sizeof(Complex));
  }
}

void fftw_destroy_plan(fftw_plan plan) {
  free(plan->filter);
  free(plan->chirp);
  free(plan->roots);
  free(plan->work);
  free(plan);
}
