// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The products of a segment's partitions with the input's history, for one tile of bins.
//
// They are bound by the memory's speed, as each number would be used once. But most of the input
// that the next blocks need is here already. So its products are summed for a whole batch of blocks
// in one pass, and are read a quarter as often. Each block then adds those of the input since.

#pragma once

#include "dsp/convolver/response.h"

/// From one input to one output.
typedef struct {
  const Tile* spectra;
  uint32_t partitions;
  const Tile* history; ///< A ring, from the newest block to ever older ones
  uint32_t capacity;
  uint32_t newest;
  uint32_t filled; ///< Older blocks count as silent

  /// In bytes, to those of the next tile of bins with the same turn, or 0 if there is just one tile
  size_t spectra_step;
  size_t history_step;
} Products;

static const Tile silent_tile;

/// Sets `sum` to `start` plus the products of the newest `count` blocks.
DECLARE_KERNEL(void, products_add_newest, const Products* products, uint32_t count,
               const Tile* start, Tile* sum);

/// Takes all but the newest `skipped` blocks, into the sums for this block and the next ones.
/// Unless it `adds` to them, it sets them.
DECLARE_KERNEL(void, products_add_batch, const Products* products, uint32_t skipped, bool adds,
               Tile* const sums[BATCH]);
