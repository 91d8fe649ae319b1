// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a plugin says of itself, as plain data. It never changes, so any thread may read it.

#pragma once

#include "host/port.h"

#include <lilv/lilv.h>

typedef struct {
  const char* symbol;
  float value;
} PresetValue;

typedef struct {
  const char* uri;
  const char* label;
  PresetValue* values; ///< As written: neither the symbols nor the ranges are checked.
  size_t value_count;
  const char* file_text; ///< What one of our own holds in place of a file, or "".
  size_t file_size;
} Preset;

/// The control ports that declare a role, each NULL if none does. See ttl/shared/roles.ttl.
typedef struct {
  const Port* beats;
  const Port* bed;
  const Port* ceiling;
  const Port* combine;
  const Port* delta;
  const Port* glide;
  const Port* keys;
  const Port* level;
  const Port* modulation;
  const Port* noise_level; ///< The same port as `level`, where that is of noise.
  const Port* offset;
  const Port* pan;
  const Port* period;
  const Port* seed;
  const Port* sync;
  const Port* tail; ///< An output
  const Port* target;
  const Port* width;
} PortsByRole;

typedef struct Host Host;
typedef struct Arena Arena;

typedef struct {
  const char* uri;
  const char* short_name; ///< "saw" for one of ours, and the URI for any other.
  const char* name;
  const char* comment;
  const char* surround_uri; ///< Of the plugin that takes its place past two channels, or "".
  bool is_generator;        ///< By its class: it makes sound with no audio input.
  bool is_instrument;       ///< By its class: a generator that is silent without notes.
  bool has_worker;
  bool has_default_state;
  bool plays_sbagen;           ///< Its only parameter names an SBaGen sequence.
  bool takes_dense_automation; ///< It then reaches each value in RAMP_SECONDS, or by its glide.
  bool takes_any_buffers;      ///< Of any length and alignment, in place. Its output is finite.
  bool has_exact_class;        ///< If it sounds with nothing coming in, its class says so.
  bool loads_strictly;         ///< It takes a file by message at once, and logs only a failure.
  bool has_stereo_sound;       ///< What it makes differs between the ears.
  Port* ports;                 ///< In order of index.
  uint32_t port_count;
  const Port* latency;     ///< The output that reports it, or NULL.
  const Port* midi_in;     ///< The first input that takes MIDI, or NULL.
  const Port* position_in; ///< The first input that takes the transport's position, or NULL.
  const Port* patch_in;    ///< The input for patch messages, or NULL.
  PortsByRole roles;
  Parameter* parameters; ///< In order of symbol.
  size_t parameter_count;
  Preset* presets; ///< In order of label.
  size_t preset_count;

  Host* host;
  LilvWorld* world;
  const LilvPlugin* lilv;
} Plugin;

/// Returns NULL if there is no such port.
const Port* plugin_port(const Plugin* plugin, const char* symbol);

/// Finds a parameter in any letter case, or returns NULL. "file" also names the first path.
const Parameter* plugin_parameter(const Plugin* plugin, const char* symbol);

/// For the host: reads all but the short name into `arena`, which tells if memory ran out.
Plugin plugin_describe(Host* host, LilvWorld* world, const LilvPlugin* lilv, Arena* arena);
