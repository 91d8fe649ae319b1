// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The steps of a stage's work on one block.

#include "dsp/base/ramp_lanes.h"
#include "dsp/convolver/products.h"
#include "dsp/convolver/stage.h"
#include "dsp/fourier/prefetch.h"

ALWAYS_INLINE void copy_row(float* to, const float* from) {
#pragma GCC unroll 16
  for (size_t i = 0; i < TILE; i += LANES) {
    store(to + i, *(const UnalignedFloats*)(from + i)); // GCC would pass load() through the stack.
  }
}

/// The spectrum of the block that is `ahead` of this one. This block's is inverted in place.
ALWAYS_INLINE Tile* sums_of(const ConvolutionStage* stage, const Branch* branch, int side,
                            uint32_t ahead) {
  const uint32_t index =
      (uint32_t)side * branch->batch + ((stage->block_number + ahead) & (branch->batch - 1));
  return branch->sums + (size_t)index * (stage->tiles + 1);
}

/// The input is transformed where the last block's sums were.
ALWAYS_INLINE Tile* input_of(const ConvolutionStage* stage, int side) {
  return sums_of(stage, &stage->branches[stage->branches[0].filled == 0], side, BATCH - 1);
}

/// The block before the last is the real part, and the last the imaginary part.
static void gather(const ConvolutionStage* stage, const ConvolutionBus* bus, uint32_t tile) {
  const uint64_t frames = (uint64_t)stage->tiles * TILE;
  const uint64_t time = stage->block_end - frames + (uint64_t)tile * TILE;
  for (int side = 0; side < 2; ++side) {
    Tile* const work = input_of(stage, side) + tile;
    copy_row(work->re,
             time < frames ? silent_tile.re : bus->input[side] + (time - frames) % INPUT_RING);
    copy_row(work->im, bus->input[side] + time % INPUT_RING);
  }
}

static void hand_over_history(const ConvolutionStage* stage, uint32_t tile, int side) {
  const Branch* const from = &stage->branches[0];
  const Branch* const to = &stage->branches[1];
  const Segment* const source = branch_segment(stage, from);
  const Segment* const target = branch_segment(stage, to);
  for (uint32_t age = 1; age < to->filled; ++age) {
    segment_history(target, tile, side)[(to->newest + age) % target->partitions] =
        segment_history(source, tile, side)[(from->newest + age) % source->partitions];
  }
}

/// Finishes the transform of a tile, into the history of each branch that has one.
static void remember(const ConvolutionStage* stage, uint32_t tile, int side) {
  const Tile* spectrum = NULL;
  for (int i = 0; i < stage->branch_count; ++i) {
    const Branch* const branch = &stage->branches[i];
    if (branch->filled == 0) {
      continue;
    }
    Tile* const newest =
        segment_history(branch_segment(stage, branch), tile, side) + branch->newest;
    if (!spectrum) {
      if (tile + 1 < stage->tiles) {
        prefetch_tile(input_of(stage, side), tile + 1);
        prefetch_tile(newest, (size_t)2 * branch_segment(stage, branch)->partitions);
      }
      KERNEL(fft_tile)(input_of(stage, side) + tile, stage->tiles, tile, newest);
      spectrum = newest;
    } else if (newest != spectrum) {
      *newest = *spectrum;
    }
  }
}

ALWAYS_INLINE Products products_of(const ConvolutionStage* stage, const Branch* branch,
                                   uint32_t tile, int input, int channel) {
  const Response* const response = branch->filter.response;
  const Segment* const segment = branch_segment(stage, branch);
  const size_t channel_bytes = stage->tiles > 1 ? sizeof(Tile) * BATCH * segment->partitions : 0;
  return (Products){.spectra = segment_spectra(response, segment, tile, channel),
                    .partitions = branch->partitions,
                    .history = segment_history(segment, tile, input),
                    .capacity = segment->partitions,
                    .newest = branch->newest,
                    .filled = branch->filled,
                    .spectra_step = response->channels * channel_bytes,
                    .history_step = 2 * channel_bytes};
}

/// Sums each partition times the input that is as many blocks old, and starts on the inverse.
/// Tiles and sides take turns to begin a batch. A new branch catches up with its turn.
static void filter(const ConvolutionStage* stage, const Branch* branch, uint32_t tile, int output) {
  const uint32_t since_turn = (stage->block_number + tile + 2 * (uint32_t)output) % BATCH;
  const uint32_t unbatched = branch->batch > 1 ? since_turn : branch->partitions;
  Tile* sums[BATCH];
  for (uint32_t ahead = 0; ahead < BATCH; ++ahead) {
    sums[ahead] = sums_of(stage, branch, output, ahead) + tile;
  }
  bool adds = false;
  for (int input = 0; input < 2; ++input) {
    const int channel = response_channel(branch->filter.response, input, output);
    if (channel < 0) {
      continue;
    }
    const Products products = products_of(stage, branch, tile, input, channel);
    if (branch->batch > 1 && (since_turn == 0 || branch->is_new)) {
      KERNEL(products_add_batch)(&products, since_turn, adds, sums);
    }
    if (unbatched > 0) {
      const Tile* const start = branch->batch > 1 || adds ? sums[0] : &silent_tile;
      KERNEL(products_add_newest)(&products, unbatched, start, sums[0]);
    }
    adds = true;
  }
  if (tile + 1 < stage->tiles) {
    prefetch_tile(sums[0], 1);
  }
  KERNEL(ifft_tile)(sums[0], stage->tiles, tile);
}

static void multiply(const ConvolutionStage* stage, uint32_t tile) {
  for (int side = 0; side < 2; ++side) {
    if (stage->hands_over) {
      hand_over_history(stage, tile, side);
    }
    remember(stage, tile, side);
  }
  for (const Branch* branch = stage->branches; branch < stage->branches + stage->branch_count;
       ++branch) {
    for (int side = 0; side < 2 && branch->filled > 0; ++side) {
      filter(stage, branch, tile, side);
    }
  }
}

static void invert(const ConvolutionStage* stage, uint32_t step) {
  for (const Branch* branch = stage->branches; branch < stage->branches + stage->branch_count;
       ++branch) {
    for (int side = 0; side < 2 && branch->filled > 0; ++side) {
      KERNEL(ifft_step)(sums_of(stage, branch, side, 0), stage->tiles, step);
    }
  }
}

/// The imaginary part is the half that has not wrapped around.
ALWAYS_INLINE const float* result_of(const ConvolutionStage* stage, const Branch* branch, int side,
                                     uint32_t tile) {
  return branch->filled > 0 ? sums_of(stage, branch, side, 0)[tile].im : silent_tile.im;
}

/// A fade between equals is exact.
ALWAYS_INLINE void emit(const ConvolutionStage* stage, uint32_t tile, bool fading) {
  const size_t first = (size_t)tile * TILE;
  const uint64_t frames = (uint64_t)stage->tiles * TILE;
  const uint64_t time = stage->output_end - frames + first;
  const Branch* const from = &stage->branches[0];
  const Branch* const to = &stage->branches[fading];
  const Floats gains[] = {splat(from->filter.gain), splat(to->filter.gain)};
  for (int side = 0; side < 2; ++side) {
    const float* const results[] = {result_of(stage, from, side, tile),
                                    result_of(stage, to, side, tile)};
    float* const out = stage->output[side] + (time & (2 * frames - 1));
    for (size_t i = 0; i < TILE; i += LANES) {
      const Floats x = gains[0] * load(results[0] + i);
      store(out + i, fading ? mul_add(ramp_lanes(&stage->fade, first + i),
                                      gains[1] * load(results[1] + i) - x, x)
                            : x);
    }
  }
}

void KERNEL(stage_work)(const ConvolutionStage* stage, const ConvolutionBus* bus, uint32_t count) {
  for (uint32_t step = stage->step; step < stage->step + count; ++step) {
    switch (stage->phase) {
    case PHASE_GATHER:
      gather(stage, bus, step);
      break;
    case PHASE_TRANSFORM:
      KERNEL(fft_step)(input_of(stage, 0), stage->tiles, step);
      KERNEL(fft_step)(input_of(stage, 1), stage->tiles, step);
      break;
    case PHASE_MULTIPLY:
      multiply(stage, step);
      break;
    case PHASE_INVERT:
      invert(stage, step);
      break;
    default:
      stage->branch_count == 2 ? emit(stage, step, true) : emit(stage, step, false);
    }
  }
}
