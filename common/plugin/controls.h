// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The way from a host's value of a control to the plugin's. Real-time safe.
//
// controls_receive() tidies the value. A lone change is due at once; one of a series becomes a
// point on a line (see automation.h), which controls_follow() walks. The core then calls the
// plugin's `set`, and that is the only way in which a plugin hears of a control.

#pragma once

#include "plugin/automation.h"
#include "plugin/plugin.h"
#include "plugin/ports.h"

typedef struct {
  ControlSet due;   ///< Those whose values have yet to be applied
  ControlSet lines; ///< Those that follow a line
  uint32_t input_count;
  uint32_t count;
  const PluginType* type;
  const void* plugin;
  double rate;
  uint32_t ramp_frames;

  // By slot.
  float values[MAX_CONTROLS];   ///< The plugin's own struct. Inputs are finite and in range
  float readings[MAX_CONTROLS]; ///< The host's last values, for which the lines are heading
  const PortInfo* ports[MAX_CONTROLS];
  Automation automation[MAX_CONTROLS];
} Controls;

/// Takes zeroed memory. Every control starts at its default.
void controls_init(Controls* controls, const PluginInfo* info, const PluginType* type,
                   const void* plugin, double rate, bool draws_lines);

/// Where the value of the control with that role is kept, or NULL if there is none.
const float* controls_find(const Controls* controls, ControlRole role);

/// The slot of one of the values.
static inline uint32_t controls_slot(const Controls* controls, const float* control) {
  return (uint32_t)(control - controls->values);
}

/// Puts a value in place of the host's, for the plugin's next `set`. A NaN puts the host's back.
void controls_override(Controls* controls, const float* control, float value);

/// Jumps to the host's last values, and forgets how they came.
void controls_reset(Controls* controls);

/// Takes any float as the host's value at `now`, for a block of `frames`. It is clamped, rounded if
/// it is a whole number, and the default if it is a NaN.
void controls_receive(Controls* controls, uint32_t slot, float reading, uint64_t now,
                      uint32_t frames);

/// Moves the values along their lines to `now`. Returns how many of `frames` may pass until the
/// next call.
uint32_t controls_follow(Controls* controls, uint64_t now, uint32_t frames);

/// An output's value, within its range.
static inline float controls_output(const Controls* controls, uint32_t slot) {
  return port_clamp(controls->ports[slot], controls->values[slot]);
}
