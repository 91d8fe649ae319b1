// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Convolves with one segment of a response, by uniformly partitioned overlap-save. The work for
// each block is cut into steps, and spread evenly over the time until its result is due.
//
// A stage that is given another response hands it the input's history, and cross-fades. So a tail
// that is ringing goes on, as the new response would have made it.

#pragma once

#include "dsp/base/ramp.h"
#include "dsp/convolver/response.h"

/// A response, and how loud it is to be.
typedef struct {
  Response* response;
  float gain;
} Filter;

enum { INPUT_RING = 3 * FFT_LONGEST };

/// What the stages share. A frame's place in a ring is its time, modulo the ring's length.
typedef struct {
  ALIGNED float input[2][INPUT_RING];
  uint64_t time; ///< Frames since the start
  Filter wanted;
  uint32_t fade_frames;
  CpuPath path;
} ConvolutionBus;

/// One side of a cross-fade.
typedef struct {
  Filter filter;
  uint32_t newest;     ///< The last block's place in the history
  uint32_t filled;     ///< Blocks in the history
  bool silent_before;  ///< Whether it holds all input since the start
  uint32_t partitions; ///< Those that are heard. One that lacks its input waits, and then fades in.
  Tile* sums;          ///< One of the segment's two
  uint32_t batch;
  bool is_new; ///< Whether no sums have been begun for this block
} Branch;

typedef enum {
  PHASE_GATHER,
  PHASE_TRANSFORM,
  PHASE_MULTIPLY,
  PHASE_INVERT,
  PHASE_EMIT,
  PHASE_DONE,
} StagePhase;

typedef struct {
  int segment;
  uint32_t tiles;
  Branch branches[2]; ///< What is heard, and what fades in
  int branch_count;
  Ramp fade;
  bool hands_over;       ///< Whether the second branch gets its history in this block
  float* output[2];      ///< Rings of two blocks
  uint64_t output_start; ///< The times for which they have been written, or will be in time
  uint64_t output_end;
  uint64_t block_end;
  uint32_t block_number;
  StagePhase phase;
  uint32_t step;
  uint32_t step_costs[PHASE_DONE];
  int64_t cost_per_tick;
  int64_t credit;
} ConvolutionStage;

/// Not real-time safe, unlike the rest.
bool stage_init(ConvolutionStage* stage, int segment);
void stage_free(ConvolutionStage* stage);

/// Forgets the past, and jumps to the wanted filter.
void stage_start(ConvolutionStage* stage, const ConvolutionBus* bus);

/// To be called each time that a tile of frames has joined the input.
void stage_tick(ConvolutionStage* stage, const ConvolutionBus* bus);

/// One side's tile of output from the bus's time on, or NULL for silence.
static inline const float* stage_output(const ConvolutionStage* stage, const ConvolutionBus* bus,
                                        int side) {
  const bool sounds = bus->time >= stage->output_start && bus->time < stage->output_end;
  return sounds ? stage->output[side] + (bus->time & (2 * TILE * stage->tiles - 1)) : NULL;
}

bool stage_uses(const ConvolutionStage* stage, const Response* response);

// For stage.c, which schedules them.

static inline const Segment* branch_segment(const ConvolutionStage* stage, const Branch* branch) {
  return &branch->filter.response->segments[stage->segment];
}

/// Does `count` steps of the present phase, from the present step.
DECLARE_KERNEL(void, stage_work, const ConvolutionStage* stage, const ConvolutionBus* bus,
               uint32_t count);
