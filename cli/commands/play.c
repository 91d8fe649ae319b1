// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// `play`: a chain or a file, to a sound device.

#include "chain/chain.h"
#include "commands/commands.h"
#include "live/live.h"

/// The option comes first, then a speaker that the chain names and the file lacks, then the file.
static bool choose_channels(Live* live, LiveSetup setup, const Options* options, Error* error) {
  const AudioShape source = setup.reader ? disk_reader_shape(setup.reader) : live_shape(live);
  if (options->channels) {
    return live_require_channels(live, options_apply_channels(options, source), error);
  }
  if (!engine_fits(setup.engine, source)) {
    return live_require_channels(live, route_least_shape(setup.engine), error);
  }
  if (setup.reader) {
    live_suit_file(live, source);
  }
  return true;
}

static bool play(Live* live, Chain* chain, const Options* options, Error* error) {
  Engine* const engine = &chain->engine;
  LiveSetup setup = {.engine = engine,
                     .length_s = options->length_s,
                     .plays_mono = options->channels == 1,
                     .needs_patching = !options->input && !chain->may_sound_alone};
  // A loop, or a bed under a sequence, gives way to the chain's length.
  const Stage* const longest = engine_longest(engine);
  if (setup.length_s == 0.0 && longest &&
      (!options->input || options->loop || longest->is_sequence)) {
    setup.length_s = longest->length_s;
    setup.awaits_release = true;
  }
  if (options->input) {
    const bool may_have_ramps = engine->count > 0 && setup.length_s == 0.0;
    const DiskReading once = may_have_ramps ? DISK_ONCE_WITH_LENGTH : DISK_ONCE;
    setup.reader = disk_reader_open(options->input, live_shape(live).rate,
                                    options->loop ? DISK_LOOP : once, error);
    if (!setup.reader) {
      return false;
    }
  }
  const bool has_played = choose_channels(live, setup, options, error) &&
                          live_run(live, setup, error) &&
                          (!setup.reader || disk_reader_finish(setup.reader, error));
  disk_reader_close(setup.reader);
  return has_played;
}

bool command_play(const Options* options, Error* error) {
  if (options->loop && !options->input) {
    return error_usage(error, "--loop repeats the input; give one with -i");
  }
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
