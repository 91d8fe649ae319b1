// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// `play`: a chain or a file, to a sound device.

#include "chain/chain.h"
#include "commands/commands.h"
#include "live/live.h"

static bool play(Live* live, Chain* chain, const Options* options, Error* error) {
  Engine* const engine = &chain->engine;
  LiveSetup setup = {.engine = engine,
                     .length_s = options->length_s,
                     .needs_patching = !options->input && !chain->may_sound_alone};
  if (options->input) {
    const bool may_have_ramps = engine->count > 0 && options->length_s == 0.0;
    setup.reader = disk_reader_open(options->input, live_shape(live).rate, may_have_ramps, error);
    if (!setup.reader) {
      return false;
    }
  } else if (options->length_s == 0.0 && engine_longest(engine)) {
    setup.length_s = engine_longest(engine)->length_s;
  }
  const bool has_played =
      live_run(live, setup, error) && (!setup.reader || disk_reader_finish(setup.reader, error));
  disk_reader_close(setup.reader);
  return has_played;
}

bool command_play(const Options* options, Error* error) {
  const StreamRequest request = {.direction = PLAYBACK,
                                 .device = options->device,
                                 .client_name = options->client_name,
                                 .stays_unconnected = options->no_connect};
  Chain chain = {0};
  const bool has_chain = options->word_count == 0 ||
                         chain_open(&chain, options->words, options->word_count, true, error);
  Live* const live = has_chain ? live_open(request, error) : NULL;
  const bool has_played = live && play(live, &chain, options, error);
  live_close(live);
  chain_close(&chain);
  return has_played;
}
