// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// From the words of a chain to an engine that is ready to start.

#pragma once

#include "base/arena.h"
#include "engine/engine.h"
#include "host/host.h"
#include "syntax/script.h"

/// Starts as `{0}`.
typedef struct {
  Engine engine;
  double last_breakpoint_s; ///< The latest time that any setting names.
  double bpm;               ///< The last tempo that was given, or 0.
  bool has_only_effects;    ///< Whether it is sure to be silent without an input.
  bool may_sound_alone;     ///< Whether it may sound with neither audio nor MIDI coming in.
  bool plays_delta;         ///< Whether a plugin plays only what it would take away.
  Script files;             ///< The path of each file that it reads, wherever that was named.
  Host* host;
  Arena arena;
} Chain;

/// `words` must outlive the chain, which is to be closed even on failure.
/// `live` tells `play` from `render`.
bool chain_open(Chain* chain, char* const* words, size_t count, bool live, Error* error);

/// Readies it to be opened again. It keeps the host, as the installed plugins are slow to read.
void chain_clear(Chain* chain);

void chain_close(Chain* chain);
