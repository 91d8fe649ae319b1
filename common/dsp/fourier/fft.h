// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The FFT for fast convolution, in steps so short that a long transform can be spread over time.
//
// It is the right-angle form: 2N real frames are N complex numbers, the first half real and the
// second imaginary, taken as a polynomial modulo x^N - i. A product of two spectra is then a
// negacyclic convolution of the frames, which serves overlap-save as well as a cyclic one. So there
// is no pass to untangle a real transform, and no special bin at 0 Hz or at half the rate.
//
// A radix-4 butterfly splits a node's polynomial into its remainders modulo four factors, which are
// the node's children. A product does not care for the order of the bins, so none is restored.

#pragma once

#include "dsp/base/frames.h"
#include "dsp/simd/cpu.h"

/// N is a power of 4 in this range.
enum { TILE = 64, FFT_LONGEST = 16384 };

/// The unit of all work: a run of complex numbers, split so that they fill vectors.
typedef struct {
  ALIGNED float re[TILE];
  float im[TILE];
} Tile;

/// Nodes are numbered level by level, from a root that aligns each later level for vectors.
enum { FFT_ROOT = 3, FFT_NODES = FFT_ROOT + (FFT_LONGEST - 1) / 3 };

static inline uint32_t fft_first_child(uint32_t node) {
  return 4 * node - 8;
}

static inline uint32_t fft_first_node(uint32_t level) {
  return FFT_ROOT + ((1U << 2 * level) - 1) / 3;
}

/// The first three powers of each node's twiddle factor. They are the same for every N.
typedef struct {
  ALIGNED float re[3][FFT_NODES];
  float im[3][FFT_NODES];
} Twiddles;

/// For the kernels. All instances share them, as they would be a third of a limiter's memory.
extern Twiddles fft_twiddles;

/// Comes before the first transform. Not real-time safe, unlike all below.
void fft_prepare(void);

/// The levels of butterflies that span more than one of so many tiles.
static inline uint32_t fft_levels(uint32_t tiles) {
  return (uint32_t)__builtin_ctz(tiles) / 2;
}

/// The steps in those levels, of four tiles each.
static inline uint32_t fft_steps(uint32_t tiles) {
  return fft_levels(tiles) * tiles / 4;
}

// A transform is each of its steps in turn, in place, and then each tile's own transform.

DECLARE_KERNEL(void, fft_step, Tile* data, uint32_t tiles, uint32_t step);

/// Spoils `tile`, the one at `index` of `tiles`.
DECLARE_KERNEL(void, fft_tile, Tile* tile, uint32_t tiles, uint32_t index, Tile* spectrum);

// The inverse is each tile's, and then each step in turn, all in place. It leaves a gain of N.

DECLARE_KERNEL(void, ifft_tile, Tile* tile, uint32_t tiles, uint32_t index);
DECLARE_KERNEL(void, ifft_step, Tile* data, uint32_t tiles, uint32_t step);
