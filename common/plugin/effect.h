// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// An effect: it turns its input into its output, and does its own bypass.

#pragma once

#include "plugin/core.h"

typedef struct {
  PluginType plugin;

  /// Takes up to a chunk, with denormals flushed.
  void (*process)(void* self, const Audio* audio, uint32_t frames);

  /// Arrives at its very frame. May be NULL.
  void (*transport)(void* self, const Timeline* timeline);
} Effect;

extern const Kind effect_kind;

#define DEFINE_EFFECT(name) DEFINE_PLUGIN(name, effect_kind)
