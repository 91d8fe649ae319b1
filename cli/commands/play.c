// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "chain/chain.h"
#include "commands/commands.h"
#include "live/live.h"

#include <math.h>

static void process(void* engine, float* left, float* right, uint32_t frames) {
  engine_process(engine, left, right, frames);
}

static void take_midi(void* engine, uint32_t offset, const uint8_t* bytes, size_t size) {
  engine_take_midi(engine, offset, bytes, size);
}

static uint32_t latency_frames(void* engine) {
  return engine_latency(engine);
}

static bool perform(Live* live, Engine* engine, double given_length_s, Error* error) {
  const Stage* const longest = engine_longest(engine);
  const double natural_length_s = longest ? longest->length_s : HUGE_VAL;
  const StageSetup setup = {.rate = live_rate(live),
                            .max_block = PERFORMER_MAX_FRAMES,
                            .period = live_period(live),
                            .length_s = given_length_s > 0.0 ? given_length_s : natural_length_s,
                            .has_input = true,
                            .live = true};
  if (!engine_start(engine, setup, error)) {
    return false;
  }
  const Performer performer = {
      .context = engine,
      .process = process,
      .take_midi = engine_takes_midi(engine) ? take_midi : NULL,
      .latency_frames = latency_frames,
      .frames = isinf(setup.length_s)
                    ? FRAMES_UNKNOWN
                    : (uint64_t)llround(setup.length_s * setup.rate) + engine_latency(engine),
  };
  const bool played = live_play(live, &performer, error);
  engine_remark(engine);
  return played;
}

bool command_play(const Options* options, Error* error) {
  Chain chain = {0};
  Live* const live = chain_open(&chain, options->words, options->word_count, true, error)
                         ? live_open(options->client_name, !options->no_connect, error)
                         : NULL;
  const bool played = live && perform(live, &chain.engine, options->length_s, error);
  live_close(live);
  chain_close(&chain);
  return played;
}
