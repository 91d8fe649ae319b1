// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a plugin gives the adapter, which does everything else that LV2 asks for.

#pragma once

#include "controls.h"
#include "draw/canvas.h"
#include "draw/scope.h"
#include "dsp.h"

/// What the audio thread last showed of itself, for drawing on another thread.
typedef struct {
  Controls controls;
  float trace[SCOPE_POINTS];
  float position;
} View;

/// `self` is `size` bytes, zeroed at first. A hook that a plugin has no use for stays NULL.
typedef struct {
  size_t size;

  // Outside the audio thread.

  bool (*init)(void* self, double rate, CpuPath path);
  void (*release)(void* self); ///< Also follows an init that failed
  void (*draw)(const View* view, Canvas* canvas);

  // In the audio thread.

  /// Forgets the past, and jumps to these controls.
  void (*start)(void* self, const Controls* controls);

  /// Moves smoothly to these controls.
  void (*set)(void* self, const Controls* controls);

  /// A generator makes up to a chunk of sound at full level. The adapter mixes it into the input.
  void (*render)(void* self, float* const sound[2], uint32_t frames);
  bool stereo;       ///< Otherwise the left side alone is rendered, and heard on both sides
  bool sample_exact; ///< Asked for just the frames that are due, rather than for whole grains
  bool owns_level;   ///< Applies the level control itself

  /// An effect processes up to a chunk, with denormals flushed. No generator ever makes one.
  void (*process)(void* self, const Audio* audio, uint32_t frames);

  /// Sets the outputs among the controls.
  void (*report)(void* self, Controls* controls);
  bool has_latency;

  /// Arrives between calls of `render`, so at its very frame if the plugin is `sample_exact`.
  void (*midi)(void* self, const uint8_t* message, uint32_t size);

  /// Tells of a moment `frames_ago` before the end of what was rendered. Returns whether to drop
  /// those frames, which are still unheard.
  bool (*transport)(void* self, const Transport* transport, uint32_t frames_ago);

  /// Brings the view up to date, some 25 times a second if the host shows it.
  void (*observe)(const void* self, View* view);

  /// Asks for the sound's waveform in the view's trace, with two cycles of this pitch across it.
  double (*scope_hz)(const Controls* controls);
} PluginType;
