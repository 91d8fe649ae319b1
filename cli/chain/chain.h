// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// From the words of a chain to an engine that is ready to start.

#pragma once

#include "base/arena.h"
#include "engine/engine.h"
#include "host/host.h"

/// Starts as `{0}`.
typedef struct {
  Engine engine;
  double last_breakpoint_s; ///< The latest time that any setting names.
  double bpm;               ///< The last tempo that was given, or 0.
  bool has_only_effects;    ///< Whether it can make no sound without an input.
  bool may_sound_alone;     ///< Whether it may sound with neither audio nor MIDI coming in.
  Host* host;
  Arena arena;
} Chain;

/// `words` must outlive the chain, which is to be closed even on failure.
/// `live` tells `play` from `render`.
bool chain_open(Chain* chain, char* const* words, size_t count, bool live, Error* error);

void chain_close(Chain* chain);
