// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds the limiter, and puts a stage of plain gain before it.

#include "normalize/limiter_drive.h"

#include "dsp/base/maths.h"

#include <stdlib.h>

typedef struct {
  Stage stage;
  float gain;
} GainStage;

ChainLimiter chain_limiter_find(const Engine* engine) {
  for (size_t i = engine->count; i-- > 0;) {
    if (engine->stages[i]->is_limiter) {
      return (ChainLimiter){true, i + 1 == engine->count, i, engine->stages[i]->ceiling_db};
    }
  }
  return (ChainLimiter){0};
}

static bool start(Stage* stage, const StageSetup* setup, Error* error) {
  (void)stage;
  (void)setup;
  (void)error;
  return true;
}

static void process(Stage* stage, Block block) {
  const float gain = ((GainStage*)stage)->gain;
  for (uint32_t c = 0; c < block.count; ++c) {
    for (size_t i = 0; i < block.frames; ++i) {
      block.channels[c][i] *= gain;
    }
  }
}

static void seek(Stage* stage, uint64_t frame) {
  (void)stage;
  (void)frame;
}

static void destroy(Stage* stage) {
  free(stage);
}

bool chain_limiter_drive(ChainLimiter limiter, Engine* engine, double gain_db, Error* error) {
  GainStage* const drive = malloc(sizeof(GainStage));
  if (!drive) {
    return error_no_memory(error);
  }
  *drive = (GainStage){
      {.start = start, .process = process, .seek = seek, .destroy = destroy, .name = "--loudness"},
      (float)db_to_gain(gain_db)};
  return engine_insert(engine, limiter.index, &drive->stage, error);
}
