// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a stage is to do for each block, and when.

#include "dsp/convolver/stage.h"

#include "dsp/base/memory.h"

bool stage_init(ConvolutionStage* stage, int segment) {
  const uint32_t tiles = segment_plans[segment].partition_frames / TILE;
  const size_t ring = (size_t)2 * TILE * tiles;
  float* const output = memory_new(2 * ring * sizeof(float));
  *stage = (ConvolutionStage){.segment = segment, .tiles = tiles};
  if (output) {
    stage->output[0] = output;
    stage->output[1] = output + ring;
  }
  return output != NULL;
}

void stage_free(ConvolutionStage* stage) {
  memory_free(stage->output[0]);
}

void stage_start(ConvolutionStage* stage, const ConvolutionBus* bus) {
  const Segment* const segment = &bus->wanted.response->segments[stage->segment];
  stage->branches[0] = (Branch){bus->wanted,
                                .silent_before = true,
                                .partitions = segment->partitions,
                                .sums = segment->sums[0],
                                .batch = segment->batch,
                                .is_new = true};
  stage->branch_count = 1;
  stage->output_end = 0;
  stage->block_number = 0;
  stage->phase = PHASE_DONE;
}

bool stage_uses(const ConvolutionStage* stage, const Response* response) {
  return stage->branches[0].filter.response == response ||
         stage->branches[stage->branch_count - 1].filter.response == response;
}

/// Makes a place in the history for a new block.
static void advance(const ConvolutionStage* stage, Branch* branch) {
  const uint32_t capacity = branch_segment(stage, branch)->partitions;
  branch->newest = (branch->newest > 0 ? branch->newest : max_u32(capacity, 1)) - 1;
  branch->silent_before &= branch->filled < capacity;
  branch->filled = min_u32(branch->filled + 1, capacity);
}

/// Advances the one branch, and starts a fade if more or something else should be heard.
static void advance_or_fade(ConvolutionStage* stage, const ConvolutionBus* bus) {
  Branch* const heard = &stage->branches[0];
  const Segment* const segment = &bus->wanted.response->segments[stage->segment];
  const uint32_t capacity = segment->partitions;
  Branch next = *heard;
  next.filter = bus->wanted;
  stage->hands_over = next.filter.response != heard->filter.response;
  if (stage->hands_over) {
    next.newest = 0;
    next.silent_before &= next.filled <= capacity;
    next.filled = min_u32(next.filled, capacity);
  }
  advance(stage, heard);
  advance(stage, &next);
  next.partitions = next.silent_before ? capacity : next.filled;

  if (stage->hands_over || next.filter.gain != heard->filter.gain ||
      next.partitions != heard->partitions) {
    next.sums = segment->sums[heard->sums == segment->sums[0]];
    next.batch = segment->batch;
    next.is_new = true;
    stage->branches[1] = next;
    stage->branch_count = 2;
    stage->fade = ramp_between(0.0f, 1.0f, round_up(bus->fade_frames, stage->tiles * TILE));
  }
}

static uint32_t steps_in(const ConvolutionStage* stage, StagePhase phase) {
  return phase == PHASE_TRANSFORM || phase == PHASE_INVERT ? fft_steps(stage->tiles) : stage->tiles;
}

/// Costs are measured ones, in products of two tiles. Returns whether there is any work.
static bool plan_work(ConvolutionStage* stage) {
  enum { COPY = 4, STEP = 10, TILE_FFT = 12 };
  uint32_t products = 0;
  for (int i = 0; i < stage->branch_count; ++i) {
    const Branch* const branch = &stage->branches[i];
    const uint32_t partitions = min_u32(branch->partitions, branch->filled);
    products += max_u32(branch->filter.response->channels, 2) * partitions *
                (branch->is_new ? branch->batch : 1);
  }
  const uint32_t branches = (uint32_t)stage->branch_count;
  const uint32_t copies = stage->hands_over ? COPY * stage->branches[1].filled : 0;
  const uint32_t costs[PHASE_DONE] = {
      [PHASE_GATHER] = COPY,
      [PHASE_TRANSFORM] = STEP,
      [PHASE_MULTIPLY] = TILE_FFT * (1 + branches) + products + copies,
      [PHASE_INVERT] = STEP * branches,
      [PHASE_EMIT] = COPY * branches,
  };
  uint32_t total = 0;
#pragma GCC unroll 5
  for (StagePhase phase = 0; phase < PHASE_DONE; ++phase) {
    stage->step_costs[phase] = costs[phase];
    total += steps_in(stage, phase) * costs[phase];
  }
  const uint32_t ticks_until_due = segment_plans[stage->segment].start / TILE - stage->tiles;
  stage->cost_per_tick = total / min_u32(ticks_until_due + 1, stage->tiles) + 1;
  stage->credit = 0;
  return products > 0;
}

static void end_block(ConvolutionStage* stage) {
  stage->phase = PHASE_DONE;
  stage->hands_over = false;
  stage->branches[0].is_new = stage->branches[1].is_new = false;
  if (stage->branch_count == 2) {
    ramp_advance(&stage->fade, stage->tiles * TILE);
    if (stage->fade.frames_left == 0) {
      stage->branches[0] = stage->branches[1];
      stage->branch_count = 1;
    }
  }
}

static void begin_block(ConvolutionStage* stage, const ConvolutionBus* bus) {
  if (bus->time == (uint64_t)stage->tiles * TILE) {
    stage_start(stage, bus); // Nothing of it has been heard, so it needs no fade.
  }
  if (stage->branch_count == 1) {
    advance_or_fade(stage, bus);
  } else {
    advance(stage, &stage->branches[0]);
    advance(stage, &stage->branches[1]);
  }
  stage->block_end = bus->time;
  stage->phase = PHASE_GATHER;
  stage->step = 0;
  ++stage->block_number;
  if (!plan_work(stage)) {
    end_block(stage);
    return;
  }
  const SegmentPlan* const plan = &segment_plans[stage->segment];
  const uint64_t due = bus->time - plan->partition_frames + plan->start;
  stage->output_start = stage->output_end == due ? stage->output_start : due;
  stage->output_end = due + plan->partition_frames;
}

void stage_tick(ConvolutionStage* stage, const ConvolutionBus* bus) {
  if ((bus->time / TILE & (stage->tiles - 1)) == 0) {
    begin_block(stage, bus);
  }
  if (stage->phase == PHASE_DONE) {
    return;
  }
  stage->credit += stage->cost_per_tick;
  while (stage->credit > 0) {
    const uint32_t steps = steps_in(stage, stage->phase);
    uint32_t count = 0;
    for (; stage->credit > 0 && stage->step + count < steps; ++count) {
      stage->credit -= stage->step_costs[stage->phase];
    }
    if (count > 0) {
      ON_PATH(bus->path, stage_work)(stage, bus, count);
      stage->step += count;
    }
    if (stage->step == steps) {
      stage->step = 0;
      if (++stage->phase == PHASE_DONE) {
        end_block(stage);
        return;
      }
    }
  }
}
