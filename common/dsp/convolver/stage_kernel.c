// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The steps of a stage's work on one block.

#include "dsp/base/ramp_lanes.h"
#include "dsp/convolver/stage.h"

ALWAYS_INLINE void copy_row(float* to, const float* from) {
#pragma GCC unroll 16
  for (size_t i = 0; i < TILE; i += LANES) {
    store(to + i, load(from + i));
  }
}

ALWAYS_INLINE void clear_row(float* row) {
#pragma GCC unroll 16
  for (size_t i = 0; i < TILE; i += LANES) {
    store(row + i, splat(0.0f));
  }
}

/// The block before the last is the real part, and the last the imaginary part.
static void gather(const ConvolutionStage* stage, const Bus* bus, uint32_t tile) {
  const uint64_t frames = (uint64_t)stage->tiles * TILE;
  const uint64_t time = stage->block_end - frames + (uint64_t)tile * TILE;
  for (int side = 0; side < 2; ++side) {
    Tile* const work = stage->branches[0].work[side] + tile;
    if (time < frames) {
      clear_row(work->re);
    } else {
      copy_row(work->re, bus->input[side] + (time - frames) % INPUT_RING);
    }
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
static void remember(const ConvolutionStage* stage, const Bus* bus, uint32_t tile, int side) {
  const Tile* spectrum = NULL;
  for (int i = 0; i < stage->branch_count; ++i) {
    const Branch* const branch = &stage->branches[i];
    if (branch->filled == 0) {
      continue;
    }
    Tile* const place = segment_history(branch_segment(stage, branch), tile, side) + branch->newest;
    if (!spectrum) {
      KERNEL(fft_tile)
      (&bus->twiddles, stage->branches[0].work[side] + tile, stage->tiles, tile, place);
      spectrum = place;
    } else if (place != spectrum) {
      *place = *spectrum;
    }
  }
}

/// Sums each partition times the input that is as many blocks old, and starts on the inverse.
static void filter(const ConvolutionStage* stage, const Bus* bus, const Branch* branch,
                   uint32_t tile, int output) {
  const Response* const response = branch->filter.response;
  const Segment* const segment = branch_segment(stage, branch);
  const uint32_t count = fewer(branch->partitions, branch->filled);
  const uint32_t before_wrap = fewer(count, segment->partitions - branch->newest);
  Tile* const sum = branch->work[output] + tile;
  clear_row(sum->re);
  clear_row(sum->im);
  for (int input = 0; input < 2; ++input) {
    const int channel = response_channel(response, input, output);
    if (channel >= 0) {
      KERNEL(spectra_multiply_add)
      (segment_spectra(response, segment, tile, channel),
       segment_history(segment, tile, input) + branch->newest, before_wrap, sum);
      KERNEL(spectra_multiply_add)
      (segment_spectra(response, segment, tile, channel) + before_wrap,
       segment_history(segment, tile, input), count - before_wrap, sum);
    }
  }
  KERNEL(ifft_tile)(&bus->twiddles, sum, stage->tiles, tile);
}

static void multiply(const ConvolutionStage* stage, const Bus* bus, uint32_t tile) {
  for (int side = 0; side < 2; ++side) {
    if (stage->hands_over) {
      hand_over_history(stage, tile, side);
    }
    remember(stage, bus, tile, side);
  }
  for (int i = 0; i < 2 * stage->branch_count; ++i) {
    filter(stage, bus, &stage->branches[i / 2], tile, i % 2);
  }
}

/// The imaginary part is the half that has not wrapped around. A fade between equals is exact.
ALWAYS_INLINE void emit(const ConvolutionStage* stage, Bus* bus, uint32_t tile, bool fading) {
  const SegmentPlan* const plan = &segment_plans[stage->segment];
  const size_t first = (size_t)tile * TILE;
  const uint64_t time = stage->block_end - plan->partition_frames + plan->start + first;
  const Branch* const branches = stage->branches;
  const Floats gains[] = {splat(branches[0].filter.gain), splat(branches[1].filter.gain)};
  for (int side = 0; side < 2; ++side) {
    float* const out = bus->output[side] + time % OUTPUT_RING;
    for (size_t i = 0; i < TILE; i += LANES) {
      Floats x = gains[0] * load(branches[0].work[side][tile].im + i);
      if (fading) {
        const Floats next = gains[1] * load(branches[1].work[side][tile].im + i);
        x = mul_add(ramp_lanes(&stage->fade, first + i), next - x, x);
      }
      store(out + i, load(out + i) + x);
    }
  }
}

void KERNEL(stage_work)(const ConvolutionStage* stage, Bus* bus, uint32_t count) {
  for (uint32_t step = stage->step; step < stage->step + count; ++step) {
    switch (stage->phase) {
    case PHASE_GATHER:
      gather(stage, bus, step);
      break;
    case PHASE_TRANSFORM:
      for (int side = 0; side < 2; ++side) {
        KERNEL(fft_step)(&bus->twiddles, stage->branches[0].work[side], stage->tiles, step);
      }
      break;
    case PHASE_MULTIPLY:
      multiply(stage, bus, step);
      break;
    case PHASE_INVERT:
      for (int i = 0; i < 2 * stage->branch_count; ++i) {
        KERNEL(ifft_step)(&bus->twiddles, stage->branches[i / 2].work[i % 2], stage->tiles, step);
      }
      break;
    default:
      stage->branch_count == 2 ? emit(stage, bus, step, true) : emit(stage, bus, step, false);
    }
  }
}
