// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Sums of complex products.

#include "dsp/convolver/products.h"
#include "dsp/fourier/prefetch.h"
#include "dsp/simd/vector.h"

/// A run of partitions stays in the first-level cache while its bins are gone through.
enum { EARLY = BATCH - 1, RUN = 8 };

typedef struct {
  Floats re;
  Floats im;
} Bins;

ALWAYS_INLINE Bins load_bins(const Tile* tile, size_t bin) {
  return (Bins){in_register(load(tile->re + bin)), in_register(load(tile->im + bin))};
}

ALWAYS_INLINE void store_bins(Tile* tile, size_t bin, Bins x) {
  store(tile->re + bin, x.re);
  store(tile->im + bin, x.im);
}

ALWAYS_INLINE Bins product_added(Bins a, Bins b, Bins sum) {
  return (Bins){mul_subtract(a.im, b.im, mul_add(a.re, b.re, sum.re)),
                mul_add(a.im, b.re, mul_add(a.re, b.im, sum.im))};
}

ALWAYS_INLINE const Tile* block_of_age(const Products* products, uint32_t age) {
  const uint32_t index = products->newest + age;
  return age < products->filled
             ? products->history + (index < products->capacity ? index : index - products->capacity)
             : &silent_tile;
}

void KERNEL(products_add_newest)(const Products* products, uint32_t count, const Tile* start,
                                 Tile* sum) {
  enum { VECTORS = 4 };
  const Products own = *products;
  const uint32_t end = min_u32(count, min_u32(own.partitions, own.filled));
  for (size_t bin = 0; bin < TILE; bin += (size_t)VECTORS * LANES) {
    Bins totals[VECTORS];
#pragma GCC unroll 4
    for (size_t k = 0; k < VECTORS; ++k) {
      totals[k] = load_bins(start, bin + k * LANES);
    }
    for (uint32_t i = 0; i < end; ++i) {
      const Tile* const block = block_of_age(&own, i);
#pragma GCC unroll 4
      for (size_t k = 0; k < VECTORS; ++k) {
        const size_t at = bin + k * LANES;
        if (k * VECTOR_BYTES % CACHE_LINE == 0) {
          prefetch(own.spectra[i].re + at, own.spectra_step);
          prefetch(own.spectra[i].im + at, own.spectra_step);
          prefetch(block->re + at, own.history_step);
          prefetch(block->im + at, own.history_step);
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

typedef struct {
  const Tile* spectra;
  size_t count;
  bool is_first;
  const Tile* blocks[RUN + EARLY]; ///< From that for the first partition and the last of the sums

  size_t to_next_spectra; ///< In bytes: the run that comes next is fetched during this one.
  const Tile* next_blocks;
  size_t to_next_blocks;
} Run;

/// Takes one partition, or two, which meet nearly the same blocks and so share their loads. The
/// blocks before the `youngest` are left out.
ALWAYS_INLINE void add_partitions(const Run* run, size_t first, size_t count, size_t youngest,
                                  size_t bin, Bins totals[BATCH]) {
  Bins spectra[2];
#pragma GCC unroll 2
  for (size_t i = 0; i < count; ++i) {
    spectra[i] = load_bins(run->spectra + first + i, bin);
    const size_t byte = (bin / LANES * run->count + first + i) * 2 * VECTOR_BYTES;
    prefetch(run->spectra, run->to_next_spectra + byte);
    prefetch(run->next_blocks, run->to_next_blocks + byte);
  }
#pragma GCC unroll 5
  for (size_t age = youngest; age < count + EARLY; ++age) {
    const Bins block = load_bins(run->blocks[first + age], bin);
#pragma GCC unroll 2
    for (size_t i = 0; i < count; ++i) {
      if (age >= i && age <= i + EARLY) {
        totals[i + EARLY - age] = product_added(spectra[i], block, totals[i + EARLY - age]);
      }
    }
  }
}

ALWAYS_INLINE void add_run(const Run* run, bool adds, Tile* const sums[BATCH]) {
  for (size_t bin = 0; bin < TILE; bin += LANES) {
    Bins totals[BATCH];
#pragma GCC unroll 4
    for (size_t ahead = 0; ahead < BATCH; ++ahead) {
      totals[ahead] = load_bins(adds ? sums[ahead] : &silent_tile, bin);
    }
    size_t i = 0;
    if (run->is_first && run->count >= 2) {
      add_partitions(run, 0, 2, EARLY, bin, totals); // The blocks before those are yet to come.
      i = 2;
    }
#pragma GCC unroll 1
    for (; i + 2 <= run->count; i += 2) {
      add_partitions(run, i, 2, 0, bin, totals);
    }
    if (i < run->count) {
      add_partitions(run, i, 1, 0, bin, totals);
    }
#pragma GCC unroll 4
    for (size_t ahead = 0; ahead < BATCH; ++ahead) {
      store_bins(sums[ahead], bin, totals[ahead]);
    }
  }
}

/// After the last run comes the first of the next tile whose turn it is to begin a batch.
void KERNEL(products_add_batch)(const Products* products, uint32_t skipped, bool adds,
                                Tile* const sums[BATCH]) {
  const uint32_t end = min_u32(products->partitions, products->filled + EARLY);
  for (uint32_t first = 0; first < end; first += RUN) {
    const bool is_last = first + RUN >= end;
    Run run;
    run.spectra = products->spectra + first;
    run.is_first = first == 0;
    run.count = min_u32(end - first, RUN);
    for (uint32_t i = 0; i < RUN + EARLY; ++i) {
      run.blocks[i] =
          first + i < EARLY + skipped ? &silent_tile : block_of_age(products, first + i - EARLY);
    }
    run.to_next_spectra =
        is_last ? products->spectra_step - first * sizeof(Tile) : RUN * sizeof(Tile);
    run.next_blocks = block_of_age(products, is_last ? 0 : first + RUN);
    run.to_next_blocks = is_last ? products->history_step : 0;
    add_run(&run, adds || first > 0, sums);
  }
}
