// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What every plugin gives the core. generator.h, instrument.h and effect.h add how it sounds.

#pragma once

#include "draw/canvas.h"
#include "draw/scope.h"
#include "dsp/base/transport.h"
#include "dsp/simd/cpu.h"
#include "plugin/automation.h"
#include "plugin/files/loader.h"

enum { VIEW_TRACES = 3 };

/// What the audio thread last showed of itself, for drawing on another thread.
typedef struct {
  float traces[VIEW_TRACES][SCOPE_POINTS];
  float position;
  bool enabled;
} View;

/// `self` is `size` bytes, zeroed at first. `controls` is the plugin's own struct from
/// port_tables.h, with every value in range. A hook that a plugin has no use for stays NULL.
typedef struct {
  size_t size;
  const AssetType* file; ///< What it makes of its file, if it has one

  // Outside the audio thread.

  bool (*init)(void* self, double rate, CpuPath path);

  /// Follows `init` if it has a file. The loader outlives `release`.
  bool (*attach)(void* self, FileLoader* loader);

  /// At each activation, for work that is too long for `start`.
  void (*prepare)(void* self, const void* controls);

  void (*release)(void* self); ///< Also follows an init that failed
  void (*draw)(const void* controls, const View* view, Canvas* canvas);

  // In the audio thread.

  /// Forgets the past, and jumps to these controls.
  void (*start)(void* self, const void* controls);

  /// Moves smoothly to these controls.
  void (*set)(void* self, const void* controls);

  /// Corrects the timing of `control`, which lies in `controls`, if its ramp is not RAMP_SECONDS
  /// or it may not be late by AUTOMATION_SECONDS.
  void (*timing)(const void* self, const void* controls, const float* control, double rate,
                 ControlTiming* timing);

  /// Sets the outputs among the controls.
  void (*report)(void* self, void* controls);

  /// Tells whether an editor wants the feed: what the controls are too slow or too few to show.
  void (*watch)(void* self, bool is_watched);

  /// Ends each block while it is watched. Writes what is new for the editor, if that fits in
  /// `room`, and returns the size. The bytes are aligned for any number, and their layout is its
  /// own.
  uint32_t (*feed)(void* self, void* bytes, uint32_t room);

  /// Brings the view up to date, some 25 times a second if the host shows it.
  void (*observe)(const void* self, const void* controls, View* view);
} PluginType;
