// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What every plugin gives the adapter. generator.h, instrument.h and effect.h add how it sounds.

#pragma once

#include "draw/canvas.h"
#include "draw/scope.h"
#include "dsp/base/transport.h"
#include "dsp/simd/cpu.h"
#include "lv2/automation.h"

#include <lv2/atom/atom.h>
#include <lv2/core/lv2.h>

enum { VIEW_TRACES = 3 };

/// What the audio thread last showed of itself, for drawing on another thread.
typedef struct {
  float traces[VIEW_TRACES][SCOPE_POINTS];
  float position;
  bool enabled;
} View;

/// For a plugin that speaks more of LV2 than ports and MIDI, as those with files do.
typedef struct {
  /// Follows `init`. Not for the audio thread, like the next.
  bool (*connect)(void* self, const LV2_Feature* const* features);
  void (*activate)(void* self, const void* controls);

  /// Takes an atom that is neither MIDI nor a position, at its frame.
  void (*receive)(void* self, const LV2_Atom* message);

  /// Ends every run. `port` is the atom output, or NULL if that is not connected.
  void (*notify)(void* self, void* port);
} Extensions;

/// `self` is `size` bytes, zeroed at first. `controls` is the plugin's own struct from controls.h,
/// with every value in range. A hook that a plugin has no use for stays NULL.
typedef struct {
  size_t size;
  const Extensions* extensions;

  // Outside the audio thread.

  bool (*init)(void* self, double rate, CpuPath path);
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

  /// Brings the view up to date, some 25 times a second if the host shows it.
  void (*observe)(const void* self, const void* controls, View* view);
} PluginType;
