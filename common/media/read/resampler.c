// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Fills slots with input, and gives out what libsoxr has made of each.

#include "media/read/resampler.h"

#include "base/counts.h"
#include "base/pipeline.h"

#include <soxr.h>
#include <stdlib.h>
#include <string.h>

// The library's buffers grow with the ratio of the rates, so those have limits.
enum { MIN_RATE = 1000, MAX_RATE = 3072000 };

/// A slot has more frames than the largest ratio, so it takes at least one of the lower rate.
enum { SLOT_FRAMES = 8192, PROMPT_FRAMES = 1024 };

typedef struct {
  float* input;
  float* output;
  size_t input_frames;
  size_t output_frames;
  soxr_error_t failure;
} Slot;

struct InputResampler {
  ResamplerSetup setup;
  soxr_t soxr;
  Pipeline pipeline;
  Slot slots[PIPELINE_SLOTS];
  size_t slot_input_frames; ///< So few that the output of a slot keeps up with them
  Block ready;              ///< What is left of the last slot collected
  float samples[];
};

static void resample_slot(void* context, size_t index) {
  InputResampler* const resampler = context;
  Slot* const slot = &resampler->slots[index];
  slot->failure = soxr_process(resampler->soxr, slot->input, slot->input_frames, NULL, slot->output,
                               SLOT_FRAMES, &slot->output_frames);
}

static bool is_in_range(uint32_t rate) {
  return rate >= MIN_RATE && rate <= MAX_RATE;
}

InputResampler* input_resampler_new(ResamplerSetup setup, Error* error) {
  if (!is_in_range(setup.from_rate) || !is_in_range(setup.to_rate)) {
    error_fail(error, "'%s' has a rate of %u Hz, but only %d to %d Hz can be resampled", setup.path,
               is_in_range(setup.from_rate) ? setup.to_rate : setup.from_rate, MIN_RATE, MAX_RATE);
    return NULL;
  }
  const size_t samples = (size_t)SLOT_FRAMES * setup.channels;
  InputResampler* const resampler =
      calloc(1, sizeof(InputResampler) + 2 * samples * PIPELINE_SLOTS * sizeof(float));
  if (!resampler) {
    error_no_memory(error);
    return NULL;
  }
  resampler->setup = setup;
  resampler->pipeline = (Pipeline){.work = resample_slot, .context = resampler};
  resampler->slot_input_frames = at_most((uint64_t)SLOT_FRAMES * setup.from_rate / setup.to_rate,
                                         setup.reads_ahead ? SLOT_FRAMES : PROMPT_FRAMES);
  for (size_t i = 0; i < PIPELINE_SLOTS; ++i) {
    resampler->slots[i].input = resampler->samples + 2 * i * samples;
    resampler->slots[i].output = resampler->slots[i].input + samples;
  }
  const soxr_quality_spec_t quality = soxr_quality_spec(SOXR_VHQ, SOXR_LINEAR_PHASE);
  soxr_error_t failure = NULL;
  resampler->soxr =
      soxr_create(setup.from_rate, setup.to_rate, setup.channels, &failure, NULL, &quality, NULL);
  if (failure) {
    error_fail(error, "cannot resample '%s': %s", setup.path, failure);
    input_resampler_free(resampler);
    return NULL;
  }
  return resampler;
}

size_t input_resampler_room(const InputResampler* resampler) {
  const Pipeline* const pipeline = &resampler->pipeline;
  const size_t depth = resampler->setup.reads_ahead ? PIPELINE_SLOTS : 1;
  if (resampler->ready.frames > 0 || pipeline_pending(pipeline) == depth) {
    return 0;
  }
  return resampler->slot_input_frames -
         resampler->slots[pipeline_vacant_slot(pipeline)].input_frames;
}

void input_resampler_push(InputResampler* resampler, Block block) {
  const size_t channels = resampler->setup.channels;
  Slot* const slot = &resampler->slots[pipeline_vacant_slot(&resampler->pipeline)];
  memcpy(slot->input + slot->input_frames * channels, block.samples,
         block.frames * channels * sizeof(float));
  slot->input_frames += block.frames;
  if (slot->input_frames == resampler->slot_input_frames) {
    pipeline_submit(&resampler->pipeline, resampler->setup.reads_ahead);
  }
}

static void push_silence(InputResampler* resampler) {
  const size_t channels = resampler->setup.channels;
  Slot* const slot = &resampler->slots[pipeline_vacant_slot(&resampler->pipeline)];
  memset(slot->input + slot->input_frames * channels, 0,
         (resampler->slot_input_frames - slot->input_frames) * channels * sizeof(float));
  slot->input_frames = resampler->slot_input_frames;
  pipeline_submit(&resampler->pipeline, false);
}

bool input_resampler_pull(InputResampler* resampler, size_t frames, Block* block, Error* error) {
  Block* const ready = &resampler->ready;
  if (ready->frames == 0) {
    if (pipeline_pending(&resampler->pipeline) == 0) {
      push_silence(resampler);
    }
    Slot* const slot = &resampler->slots[pipeline_collect(&resampler->pipeline)];
    slot->input_frames = 0;
    if (slot->failure) {
      return error_fail(error, "cannot resample '%s': %s", resampler->setup.path, slot->failure);
    }
    *ready = (Block){slot->output, slot->output_frames};
  }
  *block = (Block){ready->samples, at_most(ready->frames, frames)};
  ready->samples += block->frames * resampler->setup.channels;
  ready->frames -= block->frames;
  return true;
}

void input_resampler_free(InputResampler* resampler) {
  if (resampler) {
    pipeline_close(&resampler->pipeline);
    soxr_delete(resampler->soxr);
    free(resampler);
  }
}
