// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The engine always runs whole blocks from time 0, and the output is a window on them, moved along
// by the latency. So neither --start nor -t can change a sample.

#include "render/renderer.h"

#include "base/counts.h"
#include "dsp/base/memory.h"
#include "host/prints.h"

#include <math.h>

bool renderer_open(Renderer* renderer, const Options* options, Error* error) {
  return options->word_count == 0 ||
         chain_open(&renderer->chain, options->words, options->word_count, false, error);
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
  renderer->left = memory_new(plan->block_frames * sizeof(float));
  renderer->right = memory_new(plan->block_frames * sizeof(float));
  if (!renderer->left || !renderer->right) {
    return error_no_memory(error);
  }
  const bool has_end = plan->end_frame != FRAMES_UNKNOWN;
  const StageSetup setup = {
      .rate = plan->shape.rate,
      .max_block = plan->block_frames,
      .length_s = has_end ? (double)plan->end_frame / plan->shape.rate : HUGE_VAL,
      .has_input = input != NULL,
  };
  if (renderer->chain.engine.count > 0) {
    prints_divert();
  }
  if (!engine_start(&renderer->chain.engine, setup, error)) {
    return false;
  }
  if (!input) {
    engine_seek(&renderer->chain.engine, plan->first_frame, &setup);
  }
  if (plan->ends_with_input) {
    plan->end_frame = FRAMES_UNKNOWN; // A header may state too much, or too little.
  }
  return true;
}

static bool has_sound(Block block) {
  size_t i = 0;
  while (i < block.frames && block.left[i] == 0.0f && block.right[i] == 0.0f) {
    ++i;
  }
  return i < block.frames;
}

/// Fills a block with input or silence.
static bool read_block(Renderer* renderer, Error* error) {
  Plan* const plan = &renderer->plan;
  if (!renderer->input) {
    memset(renderer->left, 0, plan->block_frames * sizeof(float));
    memset(renderer->right, 0, plan->block_frames * sizeof(float));
    return true;
  }
  size_t got = 0;
  if (!input_read(renderer->input, renderer->left, renderer->right, plan->block_frames, &got,
                  error)) {
    return false;
  }
  if (!renderer->has_taken_sound && renderer->chain.engine.position >= plan->first_frame &&
      renderer->chain.engine.position + got <= plan->end_frame) {
    renderer->has_taken_sound = has_sound((Block){renderer->left, renderer->right, got});
  }
  if (got < plan->block_frames && plan->end_frame == FRAMES_UNKNOWN) {
    plan->end_frame = renderer->chain.engine.position + got;
    if (plan->first_frame > 0 && plan->first_frame >= plan->end_frame) {
      return error_usage(error, "--start is not before the end of the input, at %g s",
                         (double)plan->end_frame / plan->shape.rate);
    }
  }
  return true;
}

static void mix_and_fade(Renderer* renderer, Block* block) {
  if (renderer->plan.shape.channels == 1) {
    bool differs = false;
    for (size_t i = 0; i < block->frames; ++i) {
      differs |= block->left[i] != block->right[i];
      block->left[i] = 0.5f * (block->left[i] + block->right[i]);
    }
    renderer->has_lost_stereo |= differs;
    block->right = block->left;
  } else {
    plan_fade(&renderer->plan, block->right, block->frames, renderer_done(renderer));
  }
  plan_fade(&renderer->plan, block->left, block->frames, renderer_done(renderer));
}

bool renderer_next(Renderer* renderer, Block* block, Error* error) {
  Engine* const engine = &renderer->chain.engine;
  const Plan* const plan = &renderer->plan;
  const uint64_t wanted = renderer->next_frame + engine_latency(engine);
  *block = (Block){renderer->left, renderer->right, 0};
  while (engine->position <= wanted) {
    if (renderer->next_frame >= plan->end_frame) {
      return true;
    }
    if (!read_block(renderer, error)) {
      return false;
    }
    engine_process(engine, renderer->left, renderer->right, plan->block_frames);
  }
  const size_t ready = (size_t)(engine->position - wanted);
  const size_t skipped = plan->block_frames - ready;
  *block = (Block){renderer->left + skipped, renderer->right + skipped,
                   at_most(plan->end_frame - renderer->next_frame, ready)};
  mix_and_fade(renderer, block);
  renderer->has_given_sound = renderer->has_given_sound || has_sound(*block);
  renderer->next_frame += block->frames;
  return true;
}

void renderer_close(Renderer* renderer) {
  chain_close(&renderer->chain);
  memory_free(renderer->left);
  memory_free(renderer->right);
  *renderer = (Renderer){0};
}
