// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Transforms bundles of lines. An inverse is the same transform with the parts swapped around it.

#include "dsp/fourier/long_fft.h"
#include "dsp/simd/quads.h"

#include <math.h>

#define UNROLLED _Pragma("GCC unroll 5")

/// Rows ahead: a column's points lie too far apart for a CPU to foresee them.
enum { MAX_RADIX = 5, PREFETCH_ROWS = 12 };

typedef struct {
  Floats re;
  Floats im;
} ComplexLanes;

ALWAYS_INLINE ComplexLanes load_lanes(const Bundle* from, size_t lane) {
  return (ComplexLanes){load(from->re + lane), load(from->im + lane)};
}

ALWAYS_INLINE void store_lanes(Bundle* to, size_t lane, ComplexLanes x) {
  store(to->re + lane, x.re);
  store(to->im + lane, x.im);
}

ALWAYS_INLINE ComplexLanes times(ComplexLanes a, ComplexLanes b) {
  return (ComplexLanes){mul_subtract(a.im, b.im, a.re * b.re), mul_add(a.im, b.re, a.re * b.im)};
}

/// a + weight * b
ALWAYS_INLINE ComplexLanes added(ComplexLanes a, float weight, ComplexLanes b) {
  return (ComplexLanes){a.re + weight * b.re, a.im + weight * b.im};
}

/// -i * weight * x
ALWAYS_INLINE ComplexLanes turned(float weight, ComplexLanes x) {
  return (ComplexLanes){weight * x.im, -weight * x.re};
}

ALWAYS_INLINE void sum_and_difference(ComplexLanes a, ComplexLanes b, ComplexLanes* sum,
                                      ComplexLanes* difference) {
  *sum = added(a, 1.0f, b);
  *difference = added(a, -1.0f, b);
}

ALWAYS_INLINE void small_dft(ComplexLanes* x, size_t radix) {
  ComplexLanes sums[2];
  ComplexLanes differences[2];
  if (radix == 2) {
    sum_and_difference(x[0], x[1], &x[0], &x[1]);
  } else if (radix == 3) {
    sum_and_difference(x[1], x[2], &sums[0], &differences[0]);
    sum_and_difference(added(x[0], -0.5f, sums[0]), turned(0.866025404f, differences[0]), &x[1],
                       &x[2]);
    x[0] = added(x[0], 1.0f, sums[0]);
  } else if (radix == 4) {
    sum_and_difference(x[0], x[2], &sums[0], &differences[0]);
    sum_and_difference(x[1], x[3], &sums[1], &differences[1]);
    sum_and_difference(sums[0], sums[1], &x[0], &x[2]);
    sum_and_difference(differences[0], turned(1.0f, differences[1]), &x[1], &x[3]);
  } else {
    const float cosines[] = {0.309016994f, -0.809016994f}; // Of one and two fifths of a turn
    const float sines[] = {0.951056516f, 0.587785252f};
    sum_and_difference(x[1], x[4], &sums[0], &differences[0]);
    sum_and_difference(x[2], x[3], &sums[1], &differences[1]);
    sum_and_difference(
        added(added(x[0], cosines[0], sums[0]), cosines[1], sums[1]),
        added(turned(sines[0], differences[0]), 1.0f, turned(sines[1], differences[1])), &x[1],
        &x[4]);
    sum_and_difference(
        added(added(x[0], cosines[1], sums[0]), cosines[0], sums[1]),
        added(turned(sines[1], differences[0]), -1.0f, turned(sines[0], differences[1])), &x[2],
        &x[3]);
    x[0] = added(added(x[0], 1.0f, sums[0]), 1.0f, sums[1]);
  }
}

/// Splits each run of `length` points in the line into `radix` shorter transforms.
ALWAYS_INLINE void butterflies(const LinePlan* line, Bundle* work, size_t length, size_t radix) {
  const size_t part = length / radix;
  const size_t runs = line->length / length;
  const Complex* const roots = line->roots;
  for (Bundle* run = work; run < work + runs * length; run += length) {
    for (size_t i = 0; i < part; ++i) {
      for (size_t lane = 0; lane < BUNDLE; lane += LANES) {
        ComplexLanes x[MAX_RADIX];
        UNROLLED for (size_t k = 0; k < radix; ++k) {
          x[k] = load_lanes(run + i + k * part, lane);
        }
        small_dft(x, radix);
        UNROLLED for (size_t k = 0; k < radix; ++k) {
          const Complex root = roots[i * k * runs];
          store_lanes(run + i + k * part, lane,
                      k > 0 && i > 0 ? times(x[k], (ComplexLanes){splat(root.r), splat(root.i)})
                                     : x[k]);
        }
      }
    }
  }
}

static void transform(const LinePlan* line, Bundle* work) {
  for (size_t length = line->length; length > 1; length /= line_radix(length)) {
    switch (line_radix(length)) {
    case 2:
      butterflies(line, work, length, 2);
      break;
    case 3:
      butterflies(line, work, length, 3);
      break;
    case 4:
      butterflies(line, work, length, 4);
      break;
    default:
      butterflies(line, work, length, 5);
    }
  }
}

/// Takes a point from each of `count` lines, which lie `step` apart.
ALWAYS_INLINE void gather(Bundle* restrict to, const Complex* restrict from, size_t step,
                          size_t count, bool swaps) {
  for (size_t lane = 0; lane < count; ++lane) {
    (swaps ? to->im : to->re)[lane] = from[lane * step].r;
    (swaps ? to->re : to->im)[lane] = from[lane * step].i;
  }
}

ALWAYS_INLINE void scatter(Complex* restrict to, const Bundle* restrict from, size_t step,
                           size_t count, bool swaps) {
  for (size_t lane = 0; lane < count; ++lane) {
    to[lane * step] =
        (Complex){(swaps ? from->im : from->re)[lane], (swaps ? from->re : from->im)[lane]};
  }
}

/// Applies the factors between the two transforms to the columns from `first` on.
static void twiddle(const LongFft* fft, size_t first, bool is_transformed) {
  const double angle = -2.0 * M_PI * (double)first / (double)(fft->rows * fft->columns);
  const double step[] = {cos(angle), sin(angle)};
  double re = 1.0;
  double im = 0.0;
  for (size_t row = 0; row < fft->rows; ++row) {
    Bundle* const bundle = fft->work + (is_transformed ? fft->down.indices[row] : row);
    for (size_t lane = 0; lane < BUNDLE; lane += LANES) {
      const ComplexLanes factors = times(load_lanes(fft->turns + row, lane),
                                         (ComplexLanes){splat((float)re), splat((float)im)});
      store_lanes(bundle, lane, times(load_lanes(bundle, lane), factors));
    }
    const double last_re = re;
    re = last_re * step[0] - im * step[1];
    im = last_re * step[1] + im * step[0];
  }
}

ALWAYS_INLINE void prefetch_ahead(const LongFft* fft, const Complex* top, size_t row,
                                  size_t count) {
  if (row + PREFETCH_ROWS < fft->rows) {
    const Complex* const ahead = top + (row + PREFETCH_ROWS) * fft->columns;
    __builtin_prefetch(ahead);
    __builtin_prefetch(ahead + count / 2);
    __builtin_prefetch(ahead + count - 1);
  }
}

ALWAYS_INLINE void column_bundle(const LongFft* fft, Complex* points, size_t first, size_t count,
                                 bool inverse) {
  Complex* const top = points + first;
  for (size_t row = 0; row < fft->rows; ++row) {
    prefetch_ahead(fft, top, row, count);
    gather(fft->work + row, top + row * fft->columns, 1, count, inverse);
  }
  if (inverse) {
    twiddle(fft, first, false);
  }
  transform(&fft->down, fft->work);
  if (!inverse) {
    twiddle(fft, first, true);
  }
  for (size_t row = 0; row < fft->rows; ++row) {
    prefetch_ahead(fft, top, row, count);
    scatter(top + row * fft->columns, fft->work + fft->down.indices[row], 1, count, inverse);
  }
}

/// A whole bundle gets a build of its own, in which the copies are vectors.
void KERNEL(long_fft_columns)(const LongFft* fft, Complex* points, size_t first, bool inverse) {
  if (first + BUNDLE <= fft->columns) {
    column_bundle(fft, points, first, BUNDLE, inverse);
  } else {
    column_bundle(fft, points, first, fft->columns - first, inverse);
  }
}

ALWAYS_INLINE ComplexLanes swapped_if(bool swaps, ComplexLanes x) {
  return swaps ? (ComplexLanes){x.im, x.re} : x;
}

/// gather() for two neighbouring points of each of a whole bundle's rows, which make a quad.
ALWAYS_INLINE void gather_two(Bundle to[2], const Complex* from, size_t columns, bool swaps) {
  for (size_t lane = 0; lane < BUNDLE; lane += LANES) {
    Floats parts[4];
    UNROLLED for (size_t k = 0; k < 4; ++k) {
      const Complex* const row = from + (lane + k) * columns;
      parts[k] = load_quads(&row->r, &row[(LANES - 4) * columns].r);
    }
    transpose_quads(parts);
    UNROLLED for (size_t k = 0; k < 2; ++k) {
      store_lanes(&to[k], lane, swapped_if(swaps, (ComplexLanes){parts[2 * k], parts[2 * k + 1]}));
    }
  }
}

ALWAYS_INLINE void scatter_two(Complex* to, const Bundle* first, const Bundle* second,
                               size_t columns, bool swaps) {
  for (size_t lane = 0; lane < BUNDLE; lane += LANES) {
    const ComplexLanes a = swapped_if(swaps, load_lanes(first, lane));
    const ComplexLanes b = swapped_if(swaps, load_lanes(second, lane));
    Floats parts[] = {a.re, a.im, b.re, b.im};
    transpose_quads(parts);
    UNROLLED for (size_t k = 0; k < 4; ++k) {
      Complex* const row = to + (lane + k) * columns;
      store_quads(&row->r, &row[(LANES - 4) * columns].r, parts[k]);
    }
  }
}

void KERNEL(long_fft_rows)(const LongFft* fft, Complex* points, size_t first, bool inverse) {
  const size_t columns = fft->columns;
  const size_t count = fft->rows - first < BUNDLE ? fft->rows - first : BUNDLE;
  const size_t paired = count == BUNDLE ? columns - columns % 2 : 0;
  const size_t* const indices = fft->across.indices;
  Bundle* const work = fft->work;
  Complex* const left = points + first * columns;
  for (size_t column = 0; column < paired; column += 2) {
    gather_two(work + column, left + column, columns, inverse);
  }
  for (size_t column = paired; column < columns; ++column) {
    gather(work + column, left + column, columns, count, inverse);
  }
  transform(&fft->across, work);
  for (size_t column = 0; column < paired; column += 2) {
    scatter_two(left + column, work + indices[column], work + indices[column + 1], columns,
                inverse);
  }
  for (size_t column = paired; column < columns; ++column) {
    scatter(left + column, work + indices[column], columns, count, inverse);
  }
}
