// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The engine always runs whole blocks from time 0, and the output is a window on them, moved along
// by the latency. So neither --start nor -t can change a sample.

#include "render/renderer.h"

#include "base/counts.h"
#include "dsp/base/memory.h"
#include "host/prints.h"
#include "render/seed.h"

#include <math.h>

bool renderer_open(Renderer* renderer, const Options* options, Error* error) {
  if (options->word_count > 0 && renderer->chain.engine.count == 0 &&
      !chain_open(&renderer->chain, options->words, options->word_count, false, error)) {
    return false;
  }
  return !options->has_loudness || !renderer->chain.plays_delta ||
         error_usage(
             error,
             "--loudness cannot be met with delta=, which plays only what the limiter takes away; set the limiter's gain= instead");
}

bool renderer_start(Renderer* renderer, const Options* options, Format format, Input* input,
                    Error* error) {
  Plan* const plan = &renderer->plan;
  if (!plan_make(plan, options, format, input ? &input->shape : NULL, &renderer->chain, error)) {
    return false;
  }
  renderer->input = input;
  renderer->output_path = options->output;
  renderer->next_frame = plan->first_frame;
  Engine* const engine = &renderer->chain.engine;
  renderer->route = route_plan(engine, input ? input->shape : plan->shape, plan->shape);
  renderer->room = (Block){.count = MAX_CHANNELS, .frames = plan->block_frames};
  for (uint32_t c = 0; c < MAX_CHANNELS; ++c) {
    renderer->room.channels[c] = memory_new(plan->block_frames * sizeof(float));
    if (!renderer->room.channels[c]) {
      return error_no_memory(error);
    }
  }
  const bool has_end = plan->source_end != FRAMES_UNKNOWN;
  const StageSetup setup = {
      .rate = plan->shape.rate,
      .bus = renderer->route.bus,
      .max_block = plan->block_frames,
      .length_s = has_end ? (double)plan->source_end / plan->shape.rate : HUGE_VAL,
      .has_input = input != NULL,
      .has_given_length = plan->has_given_length,
      .is_mono = plan->shape.channels == 1,
      .seed = seed_of_output(options->output),
  };
  if (engine->count > 0) {
    prints_divert();
  }
  if (!engine_start(engine, setup, error)) {
    return false;
  }
  plan_await_release(plan, engine_release_end_s(engine), 0);
  if (!plan_finish(plan, options, engine_tail_s(engine), error)) {
    return false;
  }
  // Only by reading can the end be found of an input that does not state it.
  if (has_end || !plan->ends_with_input) {
    engine_seek(engine, plan->first_frame, &setup);
  }
  if (plan->ends_with_input) { // A header may state too much, or too little.
    plan->source_end = plan->end_frame = FRAMES_UNKNOWN;
  }
  return !input || engine->position == 0 || input_seek(input, engine->position, error);
}

bool renderer_limit_overs(Renderer* renderer, double ceiling_db, Error* error) {
  const Plan* const plan = &renderer->plan;
  renderer->limiter =
      over_limiter_new(plan->shape.channels, plan->shape.rate, plan->block_frames, ceiling_db);
  if (!renderer->limiter) {
    return error_no_memory(error);
  }
  over_limiter_seek(renderer->limiter, renderer->chain.engine.position);
  return true;
}

Tally renderer_tally(const Renderer* renderer, Tally written) {
  if (renderer->limiter) {
    written.limited_samples = renderer->limiter->overs;
    written.limited_peak = renderer->limiter->highest_over;
  }
  return written;
}

/// Fills a block with input or silence.
static bool read_block(Renderer* renderer, Error* error) {
  Plan* const plan = &renderer->plan;
  const Block block = block_with_count(renderer->room, route_channels(renderer->route.source));
  if (!renderer->input) {
    block_clear(block);
    return true;
  }
  size_t got = 0;
  if (!input_read(renderer->input, block, &got, error)) {
    return false;
  }
  if (!renderer->has_taken_sound && renderer->chain.engine.position >= plan->first_frame &&
      renderer->chain.engine.position + got <= plan->end_frame) {
    renderer->has_taken_sound = block_has_sound(block_part(block, 0, got));
  }
  if (got < plan->block_frames && plan->end_frame == FRAMES_UNKNOWN) {
    const uint64_t input_end = renderer->chain.engine.position + got;
    plan->source_end = input_end > plan->min_end ? input_end : plan->min_end;
    plan->end_frame = plan->source_end + plan->tail_frames;
    if (plan->first_frame > 0 && plan->first_frame >= plan->end_frame) {
      return error_usage(error, "--start is not before the end of the input, at %g s",
                         (double)plan->end_frame / plan->shape.rate);
    }
  }
  return true;
}

/// Once the sources have ended, with no -t, the tails have their time.
static void ring_out(Renderer* renderer) {
  Engine* const engine = &renderer->chain.engine;
  Plan* const plan = &renderer->plan;
  plan_await_release(plan, engine_release_end_s(engine), renderer->next_frame);
  if (!plan->has_given_length && engine->position + plan->block_frames > plan->source_end) {
    engine_ring_out(engine, plan->source_end, plan_declick_frames(plan));
    plan_extend_tail(plan, engine_tail_s(engine), renderer->next_frame);
  }
}

static void process_block(Renderer* renderer) {
  Engine* const engine = &renderer->chain.engine;
  const Plan* const plan = &renderer->plan;
  ring_out(renderer);
  Block block = renderer->room;
  route_in(&renderer->route, &block);
  engine_process(engine, block);
  renderer->has_lost_stereo |= route_out(&renderer->route, &block);
  OverLimiter* const limiter = renderer->limiter;
  if (limiter) {
    const uint32_t latency = engine_latency(engine);
    limiter->count_from = plan->first_frame + latency;
    limiter->count_to = plan->end_frame + (plan->end_frame == FRAMES_UNKNOWN ? 0 : latency);
    over_limiter_process(limiter, block);
  }
}

bool renderer_next(Renderer* renderer, Block* block, Error* error) {
  const Engine* const engine = &renderer->chain.engine;
  const Plan* const plan = &renderer->plan;
  const uint64_t wanted = renderer->next_frame + engine_latency(engine) +
                          (renderer->limiter ? renderer->limiter->latency_frames : 0);
  const Block whole = block_with_count(renderer->room, plan->shape.channels);
  *block = block_part(whole, 0, 0);
  while (engine->position <= wanted) {
    if (renderer->next_frame >= plan->end_frame) {
      return true;
    }
    if (!read_block(renderer, error)) {
      return false;
    }
    process_block(renderer);
  }
  const size_t ready = (size_t)(engine->position - wanted);
  const size_t skipped = plan->block_frames - ready;
  *block = block_part(whole, skipped, at_most(plan->end_frame - renderer->next_frame, ready));
  for (uint32_t c = 0; c < block->count; ++c) {
    plan_fade(plan, block->channels[c], block->frames, renderer_done(renderer));
  }
  renderer->has_given_sound = renderer->has_given_sound || block_has_sound(*block);
  renderer->next_frame += block->frames;
  return true;
}

void renderer_clear(Renderer* renderer) {
  chain_clear(&renderer->chain);
  over_limiter_free(renderer->limiter);
  for (uint32_t c = 0; c < MAX_CHANNELS; ++c) {
    memory_free(renderer->room.channels[c]);
  }
  *renderer = (Renderer){.chain.host = renderer->chain.host};
}

void renderer_close(Renderer* renderer) {
  renderer_clear(renderer);
  chain_close(&renderer->chain);
}
