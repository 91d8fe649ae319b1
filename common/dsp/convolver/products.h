// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The products of a segment's partitions with the input's history, for one tile of bins.
//
// They are bound by the memory's speed, as each number would be used once. But all partitions past
// the first few already have their input for the next blocks too. So those are summed for a whole
// batch of blocks in one pass, and are read a quarter as often.

#pragma once

#include "dsp/convolver/response.h"

typedef struct {
  const Tile* spectra;
  uint32_t partitions;
  const Tile* history; ///< A ring, from the newest block to ever older ones
  uint32_t capacity;
  uint32_t newest;
  uint32_t filled; ///< Older blocks count as silent
} Products;

static const Tile silent_tile;

/// Adds the products of the first `count` partitions, for this block.
DECLARE_KERNEL(void, products_add_first, const Products* products, uint32_t count, Tile* sum);

/// Adds those of all but the first BATCH - 1, for this block and the next ones.
DECLARE_KERNEL(void, products_add_batch, const Products* products, Tile* const sums[BATCH]);
