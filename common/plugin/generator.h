// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A generator: it renders whole grains, which the core mixes into the input.

#pragma once

#include "plugin/core.h"

typedef struct {
  PluginType plugin;

  // One of these makes whole grains, up to a chunk, at full level and with no denormal.
  void (*render_mono)(void* self, float* sound, uint32_t frames);
  void (*render_stereo)(void* self, float* left, float* right, uint32_t frames);

  /// Adds whole grains to the audio itself, at a gain above 0 for each side, where that is quicker.
  /// Returns false to have them rendered. May be NULL. `hear` does not get what it takes.
  bool (*add)(void* self, const float gains[2], const Audio* audio, uint32_t frames);

  bool applies_level; ///< For a sound with parts that `level` does not reach

  /// Takes each piece of the input just before it is played, for a sound that it modulates. What is
  /// rendered may reach up to a grain further. May be NULL, like the next two.
  void (*hear)(void* self, const Audio* audio, uint32_t frames);

  /// Precedes `init`. In `start` and `set`, which also follows any news of the transport, the
  /// timeline is that of the next frame to be rendered.
  void (*use_timeline)(void* self, const Timeline* timeline);

  /// For a plugin that follows the transport in its own way. Tells of a moment `frames_ago` before
  /// the end of what was rendered. Returns whether to drop those frames, which are still unheard.
  bool (*transport)(void* self, const TimelineChange* change, uint32_t frames_ago);

  /// For a sound that must begin on the very frame of the transport's news. Takes back the last
  /// frames that were rendered, which are still unheard, and returns whether it could. May be NULL.
  bool (*rewind)(void* self, uint32_t frames);

  /// Whether the sound goes on from silence, and so needs no fade after a `start`. May be NULL.
  bool (*is_at_rest)(const void* self);

  ScopePitch scope_hz; ///< May be NULL
} Generator;

extern const Kind generator_kind;

#define DEFINE_GENERATOR(name) DEFINE_PLUGIN(name, generator_kind)
