// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Pulls blocks from a renderer through the gain and the limiter.

#include "normalize/leveller.h"

#include "base/counts.h"
#include "dsp/base/maths.h"
#include "dsp/base/memory.h"
#include "dsp/simd/denormals.h"

bool leveller_open(Leveller* leveller, Renderer* source, const LevellerSettings* settings,
                   Error* error) {
  *leveller = (Leveller){.settings = *settings, .source = source, .frames_to_give = UINT64_MAX};
  const Piece* const piece = settings->piece;
  if (piece) {
    if (!joined_open(&leveller->joined, source, piece, settings->rate, settings->limits, error)) {
      return false;
    }
    leveller->frames_to_skip = leveller->joined.frames_before;
    leveller->frames_to_give = piece_frames_at(piece, settings->rate);
  }
  if (!settings->limits) {
    return true;
  }
  const uint32_t channels = source->plan.shape.channels;
  if (channels > 2) {
    leveller->surround =
        surround_limiter_new(channels, settings->rate, settings->limit_db, settings->removes_dc);
    leveller->frames_to_flush =
        leveller->surround ? limiter_latency(&leveller->surround->limiter) : 0;
    leveller->frames_to_skip += leveller->frames_to_flush;
    return leveller->surround || error_no_memory(error);
  }
  leveller->limiter = memory_new(sizeof(Mastering));
  if (!leveller->limiter || !mastering_init(leveller->limiter, settings->rate, cpu_best_path())) {
    return error_no_memory(error);
  }
  mastering_start(leveller->limiter, &(MasteringSettings){.ceiling_db = (float)settings->limit_db,
                                                          .character = 0.5f,
                                                          .link = 1.0f,
                                                          .dc_filter = settings->removes_dc,
                                                          .is_masked = settings->is_masked,
                                                          .enabled = true});
  if (piece && settings->is_masked) {
    mastering_join(leveller->limiter, piece_frame_at(piece, piece->first, settings->rate) -
                                          leveller->joined.frames_before);
  }
  leveller->frames_to_flush = mastering_latency(leveller->limiter);
  leveller->frames_to_skip += leveller->frames_to_flush;
  return true;
}

static void amplify(const LevellerSettings* settings, Block block) {
  if (settings->gain_db == 0.0 && !settings->removes_dc) {
    return;
  }
  const float gain = (float)db_to_gain(settings->gain_db);
  for (uint32_t c = 0; c < block.count; ++c) {
    float* const samples = block.channels[c];
    const float dc = settings->removes_dc ? settings->dc[c] : 0.0f;
    for (size_t i = 0; i < block.frames; ++i) {
      samples[i] = (samples[i] - dc) * gain;
    }
  }
}

static void master(Mastering* limiter, Block chunk) {
  ALIGNED float unused[CHUNK];
  const Audio audio = {{chunk.channels[0], chunk.channels[chunk.count - 1]},
                       {chunk.channels[0], chunk.count == 1 ? unused : chunk.channels[1]},
                       2};
  mastering_process(limiter, &audio, (uint32_t)chunk.frames);
}

static void limit(const Leveller* leveller, Block block) {
  const uint64_t fpu = denormals_flush();
  for (size_t i = 0; i < block.frames; i += CHUNK) {
    const Block chunk = block_part(block, i, at_most(block.frames - i, CHUNK));
    if (leveller->surround) {
      surround_limiter_process(leveller->surround, chunk);
    } else {
      master(leveller->limiter, chunk);
    }
  }
  denormals_restore(fpu);
}

/// After the source comes the silence that pushes its end out of the limiter.
static bool next_input(Leveller* leveller, Block* block, Error* error) {
  if (!leveller->has_source_ended) {
    if (leveller->settings.piece ? !joined_next(&leveller->joined, block, error)
                                 : !renderer_next(leveller->source, block, error)) {
      return false;
    }
    amplify(&leveller->settings, *block);
    leveller->has_source_ended = block->frames == 0;
  }
  if (leveller->has_source_ended) {
    memset(leveller->tail, 0, sizeof(leveller->tail));
    *block = block_over(leveller->tail, leveller->source->plan.shape.channels,
                        min_u32(leveller->frames_to_flush, CHUNK));
    leveller->frames_to_flush -= (uint32_t)block->frames;
  }
  return true;
}

bool leveller_next(Leveller* leveller, Block* block, Error* error) {
  while (next_input(leveller, block, error)) {
    if (block->frames == 0) {
      return true;
    }
    if (leveller->settings.limits) {
      limit(leveller, *block);
    }
    const size_t skipped = at_most(leveller->frames_to_skip, block->frames);
    leveller->frames_to_skip -= skipped;
    *block =
        block_part(*block, skipped, at_most(leveller->frames_to_give, block->frames - skipped));
    leveller->frames_to_give -= block->frames;
    if (block->frames > 0) {
      return true;
    }
  }
  return false;
}

void leveller_close(Leveller* leveller) {
  joined_close(&leveller->joined);
  surround_limiter_free(leveller->surround);
  leveller->surround = NULL;
  if (leveller->limiter) {
    mastering_free(leveller->limiter);
    memory_free(leveller->limiter);
    leveller->limiter = NULL;
  }
}
