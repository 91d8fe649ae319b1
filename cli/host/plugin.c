// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "host/plugin.h"

#include "base/arena.h"
#include "base/counts.h"

#include <lv2/atom/atom.h>
#include <lv2/midi/midi.h>
#include <lv2/port-props/port-props.h>
#include <lv2/presets/presets.h>
#include <lv2/resize-port/resize-port.h>
#include <lv2/units/units.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define RDF_TYPE LILV_NS_RDF "type"
#define RDFS_COMMENT LILV_NS_RDFS "comment"
#define RDFS_LABEL LILV_NS_RDFS "label"

/// Something in a plugin's Turtle to ask about.
typedef struct {
  LilvWorld* world;
  Arena* arena;
  const LilvNode* node;
} Subject;

static Subject subject_at(Subject subject, const LilvNode* node) {
  subject.node = node;
  return subject;
}

static LilvNodes* values_of(Subject subject, const char* predicate_uri) {
  LilvNode* const predicate = lilv_new_uri(subject.world, predicate_uri);
  LilvNodes* const values = lilv_world_find_nodes(subject.world, subject.node, predicate, NULL);
  lilv_node_free(predicate);
  return values;
}

static const char* text_of(Subject subject, const char* predicate) {
  LilvNodes* const values = values_of(subject, predicate);
  const LilvNode* const value = values ? lilv_nodes_get_first(values) : NULL;
  const char* const text = value ? arena_text(subject.arena, lilv_node_as_string(value)) : "";
  lilv_nodes_free(values);
  return text;
}

static float number_of(Subject subject, const char* predicate, float otherwise) {
  LilvNodes* const values = values_of(subject, predicate);
  const LilvNode* const value = values ? lilv_nodes_get_first(values) : NULL;
  float number = otherwise;
  if (lilv_node_is_float(value) || lilv_node_is_int(value)) {
    number = lilv_node_as_float(value);
  } else if (lilv_node_is_bool(value)) {
    number = lilv_node_as_bool(value);
  }
  lilv_nodes_free(values);
  return number;
}

static bool has(Subject subject, const char* predicate_uri, const char* object_uri) {
  LilvNode* const predicate = lilv_new_uri(subject.world, predicate_uri);
  LilvNode* const object = lilv_new_uri(subject.world, object_uri);
  const bool found = lilv_world_ask(subject.world, subject.node, predicate, object);
  lilv_node_free(object);
  lilv_node_free(predicate);
  return found;
}

static const char* unit_of(Subject port) {
  // The standard units whose symbol is not the end of their URI.
  static const char* const symbols[][2] = {
      {"bar", "bars"},       {"beat", "beats"},   {"bpm", "BPM"},
      {"cent", "cents"},     {"coef", ""},        {"db", "dB"},
      {"degree", "degrees"}, {"frame", "frames"}, {"hz", "Hz"},
      {"khz", "kHz"},        {"mhz", "MHz"},      {"midiNote", "note"},
      {"oct", "octaves"},    {"pc", "%"},         {"semitone12TET", "semitones"},
  };
  const char* const uri = text_of(port, LV2_UNITS__unit);
  if (strncmp(uri, LV2_UNITS_PREFIX, strlen(LV2_UNITS_PREFIX)) == 0) {
    const char* const name = uri + strlen(LV2_UNITS_PREFIX);
    for (size_t i = 0; i < COUNT_OF(symbols); ++i) {
      if (strcmp(name, symbols[i][0]) == 0) {
        return symbols[i][1];
      }
    }
    return name;
  }
  LilvNodes* const units = values_of(port, LV2_UNITS__unit);
  const char* const symbol =
      units ? text_of(subject_at(port, lilv_nodes_get_first(units)), LV2_UNITS__symbol) : "";
  lilv_nodes_free(units);
  return symbol;
}

static PortKind kind_of(Subject port) {
  static const char* const classes[PORT_UNKNOWN] = {
      [PORT_AUDIO] = LV2_CORE__AudioPort,
      [PORT_CONTROL] = LV2_CORE__ControlPort,
      [PORT_CV] = LV2_CORE__CVPort,
      [PORT_ATOM] = LV2_ATOM__AtomPort,
  };
  PortKind kind = PORT_AUDIO;
  while (kind != PORT_UNKNOWN && !has(port, RDF_TYPE, classes[kind])) {
    ++kind;
  }
  return kind;
}

static int by_value(const void* a, const void* b) {
  const float difference = ((const ScalePoint*)a)->value - ((const ScalePoint*)b)->value;
  return (difference > 0.0f) - (difference < 0.0f);
}

static void read_scale_points(Port* port, Subject subject) {
  LilvNodes* const points = values_of(subject, LV2_CORE__scalePoint);
  port->points = arena_array(subject.arena, lilv_nodes_size(points), sizeof(ScalePoint));
  if (points && port->points) {
    LILV_FOREACH(nodes, i, points) {
      const Subject point = subject_at(subject, lilv_nodes_get(points, i));
      port->points[port->point_count++] =
          (ScalePoint){text_of(point, RDFS_LABEL), number_of(point, LILV_NS_RDF "value", 0.0f)};
    }
    qsort(port->points, port->point_count, sizeof(ScalePoint), by_value);
  }
  lilv_nodes_free(points);
}

static Port read_port(Subject subject, uint32_t index) {
  Port port = {
      .index = index,
      .symbol = text_of(subject, LV2_CORE__symbol),
      .name = text_of(subject, LV2_CORE__name),
      .comment = text_of(subject, RDFS_COMMENT),
      .unit = unit_of(subject),
      .designation = text_of(subject, LV2_CORE__designation),
      .kind = kind_of(subject),
      .is_input = has(subject, RDF_TYPE, LV2_CORE__InputPort),
      .minimum = number_of(subject, LV2_CORE__minimum, -INFINITY),
      .maximum = number_of(subject, LV2_CORE__maximum, INFINITY),
      .buffer_bytes = (uint32_t)number_of(subject, LV2_RESIZE_PORT__minimumSize, 0.0f),
      .toggled = has(subject, LV2_CORE__portProperty, LV2_CORE__toggled),
      .integer = has(subject, LV2_CORE__portProperty, LV2_CORE__integer),
      .enumeration = has(subject, LV2_CORE__portProperty, LV2_CORE__enumeration),
      .trigger = has(subject, LV2_CORE__portProperty, LV2_PORT_PROPS__trigger),
      .optional = has(subject, LV2_CORE__portProperty, LV2_CORE__connectionOptional),
      .logarithmic = has(subject, LV2_CORE__portProperty, LV2_PORT_PROPS__logarithmic),
      .not_automatic = has(subject, LV2_CORE__portProperty, LV2_PORT_PROPS__notAutomatic),
      .per_rate = has(subject, LV2_CORE__portProperty, LV2_CORE__sampleRate),
      .side_chain = has(subject, LV2_CORE__portProperty, LV2_CORE_PREFIX "isSideChain"),
      .takes_midi = has(subject, LV2_ATOM__supports, LV2_MIDI__MidiEvent),
  };
  port.default_value =
      number_of(subject, LV2_CORE__default, fminf(fmaxf(0.0f, port.minimum), port.maximum));
  if (has(subject, LV2_CORE__portProperty, LV2_CORE__reportsLatency)) {
    port.designation = LV2_CORE__latency;
  }
  read_scale_points(&port, subject);
  return port;
}

static void read_ports(Plugin* plugin, Subject subject) {
  const uint32_t count = lilv_plugin_get_num_ports(plugin->lilv);
  plugin->ports = arena_array(subject.arena, count, sizeof(Port));
  plugin->port_count = plugin->ports ? count : 0;
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    const LilvPort* const lilv_port = lilv_plugin_get_port_by_index(plugin->lilv, i);
    Port* const port = &plugin->ports[i];
    *port = read_port(subject_at(subject, lilv_port_get_node(plugin->lilv, lilv_port)), i);
    if (port->kind == PORT_CONTROL && !port->is_input &&
        strcmp(port->designation, LV2_CORE__latency) == 0) {
      plugin->latency = port;
    }
    if (port->kind == PORT_ATOM && port->is_input && port->takes_midi && !plugin->midi_in) {
      plugin->midi_in = port;
    }
  }
}

static Preset read_preset(Subject subject) {
  lilv_world_load_resource(subject.world, subject.node);
  LilvNodes* const ports = values_of(subject, LV2_CORE__port);
  Preset preset = {
      .uri = arena_text(subject.arena, lilv_node_as_string(subject.node)),
      .label = text_of(subject, RDFS_LABEL),
      .values = arena_array(subject.arena, lilv_nodes_size(ports), sizeof(PresetValue)),
  };
  if (ports && preset.values) {
    LILV_FOREACH(nodes, i, ports) {
      const Subject port = subject_at(subject, lilv_nodes_get(ports, i));
      preset.values[preset.value_count++] =
          (PresetValue){text_of(port, LV2_CORE__symbol), number_of(port, LV2_PRESETS__value, NAN)};
    }
  }
  lilv_nodes_free(ports);
  return preset;
}

static int by_label(const void* a, const void* b) {
  return strcmp(((const Preset*)a)->label, ((const Preset*)b)->label);
}

static void read_presets(Plugin* plugin, Subject subject) {
  LilvNode* const type = lilv_new_uri(subject.world, LV2_PRESETS__Preset);
  LilvNodes* const presets = lilv_plugin_get_related(plugin->lilv, type);
  plugin->presets = arena_array(subject.arena, lilv_nodes_size(presets), sizeof(Preset));
  if (presets && plugin->presets) {
    LILV_FOREACH(nodes, i, presets) {
      plugin->presets[plugin->preset_count++] =
          read_preset(subject_at(subject, lilv_nodes_get(presets, i)));
    }
    qsort(plugin->presets, plugin->preset_count, sizeof(Preset), by_label);
  }
  lilv_nodes_free(presets);
  lilv_node_free(type);
}

Plugin plugin_describe(Host* host, LilvWorld* world, const LilvPlugin* lilv, Arena* arena) {
  const Subject subject = {world, arena, lilv_plugin_get_uri(lilv)};
  Plugin plugin = {.host = host, .world = world, .lilv = lilv};
  read_ports(&plugin, subject); // First, as it makes lilv load the plugin's files.
  read_presets(&plugin, subject);
  plugin.uri = lilv_node_as_uri(subject.node);
  plugin.is_ours = strncmp(plugin.uri, OSCILLADE_URI_PREFIX, strlen(OSCILLADE_URI_PREFIX)) == 0;
  plugin.short_name = plugin.uri + (plugin.is_ours ? strlen(OSCILLADE_URI_PREFIX) : 0);
  plugin.name = text_of(subject, LILV_NS_DOAP "name");
  plugin.comment = text_of(subject, RDFS_COMMENT);
  return plugin;
}

const Port* plugin_port(const Plugin* plugin, const char* symbol) {
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    if (strcmp(plugin->ports[i].symbol, symbol) == 0) {
      return &plugin->ports[i];
    }
  }
  return NULL;
}
