// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Sums of complex products.

#include "dsp/convolver/products.h"
#include "dsp/simd/vector.h"

/// A run of partitions stays in the first-level cache while its bins are gone through.
enum { EARLY = BATCH - 1, RUN = 8 };

typedef struct {
  Floats re;
  Floats im;
} Bins;

/// Without `volatile`, GCC loads a vector again for each of its uses.
ALWAYS_INLINE Bins load_bins(const Tile* tile, size_t bin) {
  return (Bins){*(const volatile Floats*)(tile->re + bin),
                *(const volatile Floats*)(tile->im + bin)};
}

/// The runs are too short for a CPU to foresee. The place need not exist.
ALWAYS_INLINE void prefetch(const Tile* tile, size_t bytes_ahead) {
  __builtin_prefetch(
      (const void*)((uintptr_t)tile + bytes_ahead)); // NOLINT(performance-no-int-to-ptr)
}

ALWAYS_INLINE void store_bins(Tile* tile, size_t bin, Bins x) {
  store(tile->re + bin, x.re);
  store(tile->im + bin, x.im);
}

ALWAYS_INLINE Bins product_added(Bins a, Bins b, Bins sum) {
  return (Bins){mul_add(a.im, -b.im, mul_add(a.re, b.re, sum.re)),
                mul_add(a.im, b.re, mul_add(a.re, b.im, sum.im))};
}

ALWAYS_INLINE const Tile* block_of_age(const Products* products, uint32_t age) {
  const uint32_t place = products->newest + age;
  return age < products->filled
             ? products->history + (place < products->capacity ? place : place - products->capacity)
             : &silent_tile;
}

void KERNEL(products_add_first)(const Products* products, uint32_t count, Tile* sum) {
  enum { VECTORS = 4 };
  const Products own = *products;
  const size_t next = own.capacity * sizeof(Tile); // The same place for the next side, or tile
  const uint32_t end = fewer(count, fewer(own.partitions, own.filled));
  for (size_t bin = 0; bin < TILE; bin += (size_t)VECTORS * LANES) {
    Bins totals[VECTORS];
#pragma GCC unroll 4
    for (size_t k = 0; k < VECTORS; ++k) {
      totals[k] = load_bins(sum, bin + k * LANES);
    }
    for (uint32_t i = 0; i < end; ++i) {
      const Tile* const block = block_of_age(&own, i);
#pragma GCC unroll 4
      for (size_t k = 0; k < VECTORS; ++k) {
        const size_t at = bin + k * LANES;
        if (k * VECTOR_BYTES % CACHE_LINE == 0) {
          prefetch(own.spectra + i, next + at * sizeof(float));
          prefetch(own.spectra + i, next + (TILE + at) * sizeof(float));
          prefetch(block, next + at * sizeof(float));
          prefetch(block, next + (TILE + at) * sizeof(float));
        }
        totals[k] = product_added(load_bins(own.spectra + i, at), load_bins(block, at), totals[k]);
      }
    }
#pragma GCC unroll 4
    for (size_t k = 0; k < VECTORS; ++k) {
      store_bins(sum, bin + k * LANES, totals[k]);
    }
  }
}

/// `blocks` starts with the one that meets the first partition in the batch's last block.
static void add_run(const Tile* spectra, const Tile* const* blocks, size_t count,
                    Tile* const sums[BATCH]) {
  for (size_t bin = 0; bin < TILE; bin += LANES) {
    Bins totals[BATCH];
#pragma GCC unroll 4
    for (size_t ahead = 0; ahead < BATCH; ++ahead) {
      totals[ahead] = load_bins(sums[ahead], bin);
    }
    for (size_t i = 0; i < count; ++i) {
      const Bins spectrum = load_bins(spectra + i, bin);
      // The runs that follow, line by line.
      const size_t byte = (bin / LANES * RUN + i) * 2 * VECTOR_BYTES;
      prefetch(spectra, RUN * sizeof(Tile) + byte);
      prefetch(blocks[RUN + EARLY - 1], sizeof(Tile) + byte);
#pragma GCC unroll 4
      for (size_t ahead = 0; ahead < BATCH; ++ahead) {
        totals[ahead] =
            product_added(spectrum, load_bins(blocks[i + EARLY - ahead], bin), totals[ahead]);
      }
    }
#pragma GCC unroll 4
    for (size_t ahead = 0; ahead < BATCH; ++ahead) {
      store_bins(sums[ahead], bin, totals[ahead]);
    }
  }
}

void KERNEL(products_add_batch)(const Products* products, Tile* const sums[BATCH]) {
  const uint32_t end = fewer(products->partitions, products->filled + EARLY);
  for (uint32_t first = EARLY; first < end; first += RUN) {
    const uint32_t count = fewer(end - first, RUN);
    const Tile* blocks[RUN + EARLY];
    for (uint32_t i = 0; i < RUN + EARLY; ++i) {
      blocks[i] = block_of_age(products, first - EARLY + i);
    }
    add_run(products->spectra + first, blocks, count, sums);
  }
}
