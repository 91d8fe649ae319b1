// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The FFT's butterflies.

#include "dsp/fourier/fft.h"
#include "dsp/fourier/prefetch.h"
#include "dsp/simd/quads.h"

#include <stdbool.h>

#define UNROLLED _Pragma("GCC unroll 4")

enum { QUARTER = TILE / 4 };

/// The four complex points of a butterfly in each lane.
typedef struct {
  Floats re[4];
  Floats im[4];
} Points;

typedef struct {
  Floats re[3];
  Floats im[3];
} Factors;

typedef enum { NODE_FOR_ALL, NODE_EACH_QUAD, NODE_EACH_LANE } NodeSpread;

ALWAYS_INLINE Floats spread(const float* from, NodeSpread how) {
  if (how == NODE_EACH_QUAD) {
    const Floats quads = load_quads(from, from + 1);
    return QUAD_LANE(quads, 0);
  }
  return how == NODE_EACH_LANE ? load(from) : splat(*from);
}

ALWAYS_INLINE Factors factors_from(uint32_t node, NodeSpread how) {
  Factors w;
  UNROLLED for (int k = 0; k < 3; ++k) {
    w.re[k] = spread(fft_twiddles.re[k] + node, how);
    w.im[k] = spread(fft_twiddles.im[k] + node, how);
  }
  return w;
}

ALWAYS_INLINE Points twiddled(Points x, const Factors* w) {
  UNROLLED for (int k = 1; k < 4; ++k) {
    const Floats re = x.re[k];
    x.re[k] = mul_subtract(x.im[k], w->im[k - 1], re * w->re[k - 1]);
    x.im[k] = mul_add(x.im[k], w->re[k - 1], re * w->im[k - 1]);
  }
  return x;
}

ALWAYS_INLINE Points four_point_dft(Points x) {
  const Floats even_re[] = {x.re[0] + x.re[2], x.re[0] - x.re[2]};
  const Floats even_im[] = {x.im[0] + x.im[2], x.im[0] - x.im[2]};
  const Floats odd_re[] = {x.re[1] + x.re[3], x.re[1] - x.re[3]};
  const Floats odd_im[] = {x.im[1] + x.im[3], x.im[1] - x.im[3]};
  return (Points){
      {even_re[0] + odd_re[0], even_re[1] - odd_im[1], even_re[0] - odd_re[0],
       even_re[1] + odd_im[1]},
      {even_im[0] + odd_im[0], even_im[1] + odd_re[1], even_im[0] - odd_im[0],
       even_im[1] - odd_re[1]},
  };
}

/// With the parts swapped before and after it, an operation works with conjugate factors.
ALWAYS_INLINE Points swapped(Points x) {
  return (Points){{x.im[0], x.im[1], x.im[2], x.im[3]}, {x.re[0], x.re[1], x.re[2], x.re[3]}};
}

ALWAYS_INLINE Points butterfly(Points x, const Factors* w, bool inverse) {
  return inverse ? swapped(twiddled(four_point_dft(swapped(x)), w))
                 : four_point_dft(twiddled(x, w));
}

/// Points lie `tiles` tiles and `bins` bins apart.
ALWAYS_INLINE Points load_points(const Tile* from, size_t bin, size_t tiles, size_t bins) {
  Points x;
  UNROLLED for (size_t k = 0; k < 4; ++k) {
    x.re[k] = load(from[k * tiles].re + bin + k * bins);
    x.im[k] = load(from[k * tiles].im + bin + k * bins);
  }
  return x;
}

ALWAYS_INLINE void store_points(Tile* to, size_t bin, size_t tiles, size_t bins, Points x) {
  UNROLLED for (size_t k = 0; k < 4; ++k) {
    store(to[k * tiles].re + bin + k * bins, x.re[k]);
    store(to[k * tiles].im + bin + k * bins, x.im[k]);
  }
}

ALWAYS_INLINE Points transposed(Points x) {
  transpose_quads(x.re);
  transpose_quads(x.im);
  return x;
}

ALWAYS_INLINE void step_across_tiles(Tile* data, uint32_t tiles, uint32_t step, bool inverse) {
  const uint32_t levels = fft_levels(tiles);
  const uint32_t pass = step >> (2 * levels - 2);
  const uint32_t level = inverse ? levels - 1 - pass : pass;
  const uint32_t position = step & (tiles / 4 - 1);
  const uint32_t stride = tiles / 4 >> 2 * level;
  const uint32_t node = position >> 2 * (levels - 1 - level);
  Tile* const first = data + position + (size_t)3 * node * stride;
  const Factors w = factors_from(fft_first_node(level) + node, NODE_FOR_ALL);
  for (size_t bin = 0; bin < TILE; bin += LANES) {
    store_points(first, bin, stride, 0, butterfly(load_points(first, bin, stride, 0), &w, inverse));
  }
}

void KERNEL(fft_step)(Tile* data, uint32_t tiles, uint32_t step) {
  step_across_tiles(data, tiles, step, false);
}

void KERNEL(ifft_step)(Tile* data, uint32_t tiles, uint32_t step) {
  step_across_tiles(data, tiles, step, true);
}

ALWAYS_INLINE void step_across_quarters(Tile* tile, uint32_t node, bool inverse) {
  const Factors w = factors_from(node, NODE_FOR_ALL);
  for (size_t bin = 0; bin < QUARTER; bin += LANES) {
    store_points(tile, bin, 0, QUARTER, butterfly(load_points(tile, bin, 0, QUARTER), &w, inverse));
  }
}

/// Those of the next tiles, which follow this one's on each level.
ALWAYS_INLINE void prefetch_factors(uint32_t child) {
  UNROLLED for (int k = 0; k < 3; ++k) {
    prefetch(fft_twiddles.re[k] + child, CACHE_LINE);
    prefetch(fft_twiddles.im[k] + child, CACHE_LINE);
    prefetch(fft_twiddles.re[k] + fft_first_child(child), (size_t)2 * CACHE_LINE);
    prefetch(fft_twiddles.im[k] + fft_first_child(child), (size_t)2 * CACHE_LINE);
  }
}

// In the last two levels, each quad of lanes works on one quarter of the tile.

void KERNEL(fft_tile)(Tile* tile, uint32_t tiles, uint32_t index, Tile* spectrum) {
  const uint32_t node = fft_first_node(fft_levels(tiles)) + index;
  prefetch_factors(fft_first_child(node));
  step_across_quarters(tile, node, false);
  for (uint32_t bin = 0; bin < TILE; bin += QUADS * QUARTER) {
    const uint32_t child = fft_first_child(node) + bin / QUARTER;
    Points x;
    UNROLLED for (size_t k = 0; k < 4; ++k) {
      const size_t first = bin + 4 * k;
      const size_t last = first + (size_t)(QUADS - 1) * QUARTER;
      x.re[k] = load_quads(tile->re + first, tile->re + last);
      x.im[k] = load_quads(tile->im + first, tile->im + last);
    }
    const Factors upper = factors_from(child, NODE_EACH_QUAD);
    x = transposed(butterfly(x, &upper, false));
    const Factors lower = factors_from(fft_first_child(child), NODE_EACH_LANE);
    store_points(spectrum, bin, 0, LANES, butterfly(x, &lower, false));
  }
}

void KERNEL(ifft_tile)(Tile* tile, uint32_t tiles, uint32_t index) {
  const uint32_t node = fft_first_node(fft_levels(tiles)) + index;
  for (uint32_t bin = 0; bin < TILE; bin += QUADS * QUARTER) {
    const uint32_t child = fft_first_child(node) + bin / QUARTER;
    const Factors lower = factors_from(fft_first_child(child), NODE_EACH_LANE);
    Points x = transposed(butterfly(load_points(tile, bin, 0, LANES), &lower, true));
    const Factors upper = factors_from(child, NODE_EACH_QUAD);
    x = butterfly(x, &upper, true);
    UNROLLED for (size_t k = 0; k < 4; ++k) {
      const size_t first = bin + 4 * k;
      const size_t last = first + (size_t)(QUADS - 1) * QUARTER;
      store_quads(tile->re + first, tile->re + last, x.re[k]);
      store_quads(tile->im + first, tile->im + last, x.im[k]);
    }
  }
  step_across_quarters(tile, node, true);
}
