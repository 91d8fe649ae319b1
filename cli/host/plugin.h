// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a plugin says of itself, as plain data. It never changes, so any thread may read it.

#pragma once

#include "text/control_value.h"

#include <lilv/lilv.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum { PORT_AUDIO, PORT_CONTROL, PORT_CV, PORT_ATOM, PORT_UNKNOWN } PortClass;

/// A text that the plugin does not give is "", never NULL.
typedef struct {
  const char* symbol;
  const char* name;
  const char* comment;
  const char* unit;        ///< As people write it: "dB", "Hz", "ms".
  const char* designation; ///< A URI, such as LV2_CORE__latency.
  ValueLabel* points;      ///< In order of value.
  size_t point_count;
  uint32_t index;
  PortClass kind;
  float minimum; ///< Minus infinity if there is none.
  float maximum; ///< Infinity if there is none.
  float default_value;
  uint32_t buffer_bytes; ///< The least that an atom port asks for, or 0.
  bool is_input;
  bool toggled;
  bool integer;
  bool enumeration;
  bool trigger;
  bool optional;
  bool logarithmic;
  bool not_automatic;
  bool per_rate; ///< The range is in multiples of the sample rate.
  bool side_chain;
  bool in_main_group; ///< In the group that the plugin names as its main input or output.
  bool takes_midi;
  bool takes_patches;
  bool takes_position;
} Port;

typedef enum {
  PARAMETER_PATH,
  PARAMETER_STRING,
  PARAMETER_BOOL,
  PARAMETER_INT,
  PARAMETER_LONG,
  PARAMETER_FLOAT,
  PARAMETER_DOUBLE,
  PARAMETER_UNKNOWN,
} ParameterType;

/// A patch:writable property: a setting that is sent as a message.
typedef struct {
  const char* uri;
  ParameterType type;
  Port port; ///< Its names and range, as if it were a control. The index means nothing.
} Parameter;

typedef struct {
  const char* text; ///< For a path, which is absolute, or a string.
  double number;    ///< For the other types.
} ParameterValue;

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
