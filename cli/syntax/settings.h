// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the `symbol=value` words after a plugin's name ask of it.

#pragma once

#include "base/span.h"
#include "syntax/channel_list.h"
#include "syntax/curve.h"
#include "syntax/melody.h"
#include "syntax/script.h"

typedef struct {
  const Port* port; ///< As the curve is written: for `amp=`, a linear stand-in for `level`.
  Curve curve;
  double amp_scale; ///< For `amp=`, the amplitude of `level` at amp=1; otherwise 0.
  Word word;
  size_t points_fired; ///< For a trigger, how far the engine has come.
} ControlSetting;

/// A value for one of the plugin's parameters.
typedef struct {
  const Parameter* parameter;
  ParameterValue value;
  Word word;
} ParameterSetting;

typedef struct {
  const Plugin* plugin;
  const Preset* preset;     ///< May be NULL. Controls beat it, wherever they stand.
  ControlSetting* controls; ///< At most one for a port: the last word wins.
  size_t control_count;
  ParameterSetting* messages; ///< Likewise, one for a parameter. A path is as it was written.
  size_t message_count;
  Span content; ///< What the caller gives one of our own in place of a file, or nothing.
  Word* notes;  ///< The `notes=` words, in order.
  size_t notes_count;
  ChannelList channels;
  Word channels_word;
  double bpm;    ///< Its own tempo, or else one that the chain has given before it, or 0.
  Melody melody; ///< Holds the tempo alone, until the caller adds `notes` to it.
} Settings;

/// Reads `count` words shaped like `symbol=value`.
bool settings_read(Settings* settings, const Plugin* plugin, const Word* words, size_t count,
                   Arena* arena, Error* error);

/// Gives the settings to another plugin, by their symbols. Warns of each that it has no port for.
void settings_transfer(Settings* settings, const Plugin* plugin);

/// Fits the controls to the piece, and refuses any that it cannot hold.
bool settings_fit(Settings* settings, double rate, double length_s, Error* error);

/// Puts the setting and its place before the recorded error, and returns false.
bool settings_blame(const Settings* settings, const Word* word, Error* error);

/// Whether any control moves, or is a trigger.
bool settings_move(const Settings* settings);

/// The time of the last breakpoint, or 0. A ramp counts once it has been fitted.
double settings_last_move_s(const Settings* settings);

/// The control for the port with this index, or NULL.
ControlSetting* settings_control(const Settings* settings, uint32_t port_index);

/// Of the values that a port is given: by its control, else the preset, else its default.
double settings_lowest(const Settings* settings, const Port* port);
double settings_highest(const Settings* settings, const Port* port);

/// Whether a port is given anything but 0. `port` may be NULL.
bool settings_use(const Settings* settings, const Port* port);

/// Whether MIDI plays the plugin: it takes MIDI, and has no switch for that which is off.
bool settings_are_played(const Settings* settings);

/// What the preset sets a port to, or else its default.
float settings_preset_value(const Settings* settings, const Port* port);

/// Whether a setting can name the port.
bool settings_can_set(const Port* port);

/// In any letter case, or NULL. The exact spelling wins, as symbols may differ in case alone.
const Port* settings_find_port(const Plugin* plugin, const char* symbol);

/// Whether `amp=` stands for the plugin's `level`.
bool settings_take_amp(const Plugin* plugin);

bool control_moves(const ControlSetting* control);

/// The value for the plugin's port. Real-time safe.
float control_at(const ControlSetting* control, double time_s);
