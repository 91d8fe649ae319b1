// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the `symbol=value` words after a plugin's name ask of it.

#pragma once

#include "syntax/curve.h"
#include "syntax/melody.h"
#include "syntax/script.h"

typedef struct {
  const Port* port; ///< As the curve is written: for `amp=`, a linear stand-in for `level`.
  Curve curve;
  double amp_scale; ///< For `amp=`, the amplitude of `level` at amp=1; otherwise 0.
  Word word;
} Control;

typedef struct {
  const Plugin* plugin;
  const Preset* preset; ///< May be NULL. Controls beat it, wherever they stand.
  Control* controls;    ///< At most one for a port: the last word wins.
  size_t control_count;
  Melody melody;
} Settings;

/// Reads `count` words shaped like `symbol=value`. Free `melody` afterwards, even on failure.
bool settings_read(Settings* settings, const Plugin* plugin, const Word* words, size_t count,
                   Arena* arena, Error* error);

/// Fits the controls to the piece, and refuses any that it cannot hold.
bool settings_fit(Settings* settings, double rate, double length_s, Error* error);

/// The time of the last breakpoint, or 0. A ramp counts once it has been fitted.
double settings_last_move_s(const Settings* settings);

/// The control for the port with this index, or NULL.
Control* settings_control(const Settings* settings, uint32_t port_index);

/// Whether `amp=` stands for the plugin's `level`.
bool settings_take_amp(const Plugin* plugin);

/// The value for the plugin's port. Real-time safe.
float control_at(const Control* control, double time_s);
