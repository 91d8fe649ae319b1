// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// An instrument: it takes MIDI, and renders just the frames up to each message.

#pragma once

#include "plugin/core.h"

typedef struct {
  PluginType plugin;
  void (*midi)(void* self, const uint8_t* message, uint32_t size);

  /// Makes up to a chunk at full level, with no denormal. Returns whether the sides differ. If
  /// not, it need only write the left.
  bool (*render)(void* self, float* left, float* right, uint32_t frames);

  /// Tells where the timeline stands: before each `start` or `set`, and when the host has news.
  void (*locate)(void* self, const Timeline* timeline, bool plays_anew);

  ScopePitch scope_hz;
} Instrument;

extern const Kind instrument_kind;

#define DEFINE_INSTRUMENT(name) DEFINE_PLUGIN(name, instrument_kind)
