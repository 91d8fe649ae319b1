// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "host/describe_port.h"

#include "base/counts.h"

#include <ctype.h>
#include <lv2/atom/atom.h>
#include <lv2/midi/midi.h>
#include <lv2/patch/patch.h>
#include <lv2/port-groups/port-groups.h>
#include <lv2/port-props/port-props.h>
#include <lv2/resize-port/resize-port.h>
#include <lv2/time/time.h>
#include <lv2/units/units.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char* unit_of(Subject port) {
  // The standard units whose symbol is not the end of their URI.
  static const char* const symbols[][2] = {
      {"bar", "bars"},       {"beat", "beats"},   {"bpm", "BPM"},
      {"cent", "cents"},     {"coef", ""},        {"db", "dB"},
      {"degree", "degrees"}, {"frame", "frames"}, {"hz", "Hz"},
      {"khz", "kHz"},        {"mhz", "MHz"},      {"midiNote", "note"},
      {"oct", "octaves"},    {"pc", "%"},         {"semitone12TET", "semitones"},
  };
  const char* const uri = subject_text(port, LV2_UNITS__unit);
  if (strncmp(uri, LV2_UNITS_PREFIX, strlen(LV2_UNITS_PREFIX)) == 0) {
    const char* const name = uri + strlen(LV2_UNITS_PREFIX);
    for (size_t i = 0; i < COUNT_OF(symbols); ++i) {
      if (strcmp(name, symbols[i][0]) == 0) {
        return symbols[i][1];
      }
    }
    return name;
  }
  LilvNodes* const units = subject_values(port, LV2_UNITS__unit);
  const char* const symbol =
      units ? subject_text(subject_at(port, lilv_nodes_get_first(units)), LV2_UNITS__symbol) : "";
  lilv_nodes_free(units);
  return symbol;
}

static PortClass kind_of(Subject port) {
  static const char* const classes[PORT_UNKNOWN] = {
      [PORT_AUDIO] = LV2_CORE__AudioPort,
      [PORT_CONTROL] = LV2_CORE__ControlPort,
      [PORT_CV] = LV2_CORE__CVPort,
      [PORT_ATOM] = LV2_ATOM__AtomPort,
  };
  PortClass kind = PORT_AUDIO;
  while (kind != PORT_UNKNOWN && !subject_has(port, RDF_TYPE, classes[kind])) {
    ++kind;
  }
  return kind;
}

static int by_value(const void* a, const void* b) {
  const float difference = ((const ValueLabel*)a)->value - ((const ValueLabel*)b)->value;
  return (difference > 0.0f) - (difference < 0.0f);
}

static void read_scale_points(Port* port, Subject subject) {
  LilvNodes* const points = subject_values(subject, LV2_CORE__scalePoint);
  port->points = arena_array(subject.arena, lilv_nodes_size(points), sizeof(ValueLabel));
  if (points && port->points) {
    LILV_FOREACH(nodes, i, points) {
      const Subject point = subject_at(subject, lilv_nodes_get(points, i));
      port->points[port->point_count++] = (ValueLabel){
          subject_text(point, RDFS_LABEL), subject_number(point, LILV_NS_RDF "value", 0.0f)};
    }
    qsort(port->points, port->point_count, sizeof(ValueLabel), by_value);
  }
  lilv_nodes_free(points);
}

static bool is_side_chain(Subject port) {
  LilvNodes* const groups = subject_values(port, LV2_PORT_GROUPS__group);
  const bool by_group = groups && *subject_text(subject_at(port, lilv_nodes_get_first(groups)),
                                                LV2_PORT_GROUPS__sideChainOf);
  lilv_nodes_free(groups);
  return by_group || subject_has(port, LV2_CORE__portProperty, LV2_CORE_PREFIX "isSideChain");
}

Port port_describe(Subject subject, uint32_t index) {
  Port port = {
      .index = index,
      .symbol = subject_text(subject, LV2_CORE__symbol),
      .name = subject_text(subject, LV2_CORE__name),
      .comment = subject_text(subject, RDFS_COMMENT),
      .unit = unit_of(subject),
      .designation = subject_text(subject, LV2_CORE__designation),
      .kind = kind_of(subject),
      .is_input = subject_has(subject, RDF_TYPE, LV2_CORE__InputPort),
      .minimum = subject_number(subject, LV2_CORE__minimum, -INFINITY),
      .maximum = subject_number(subject, LV2_CORE__maximum, INFINITY),
      .buffer_bytes = (uint32_t)subject_number(subject, LV2_RESIZE_PORT__minimumSize, 0.0f),
      .toggled = subject_has(subject, LV2_CORE__portProperty, LV2_CORE__toggled),
      .integer = subject_has(subject, LV2_CORE__portProperty, LV2_CORE__integer),
      .enumeration = subject_has(subject, LV2_CORE__portProperty, LV2_CORE__enumeration),
      .trigger = subject_has(subject, LV2_CORE__portProperty, LV2_PORT_PROPS__trigger),
      .optional = subject_has(subject, LV2_CORE__portProperty, LV2_CORE__connectionOptional),
      .logarithmic = subject_has(subject, LV2_CORE__portProperty, LV2_PORT_PROPS__logarithmic),
      .not_automatic = subject_has(subject, LV2_CORE__portProperty, LV2_PORT_PROPS__notAutomatic),
      .per_rate = subject_has(subject, LV2_CORE__portProperty, LV2_CORE__sampleRate),
      .side_chain = is_side_chain(subject),
      .takes_position = subject_has(subject, LV2_ATOM__supports, LV2_TIME__Position),
      .takes_midi = subject_has(subject, LV2_ATOM__supports, LV2_MIDI__MidiEvent),
      .takes_patches = subject_has(subject, LV2_ATOM__supports, LV2_PATCH__Message),
  };
  port.default_value =
      subject_number(subject, LV2_CORE__default, fminf(fmaxf(0.0f, port.minimum), port.maximum));
  if (subject_has(subject, LV2_CORE__portProperty, LV2_CORE__reportsLatency)) {
    port.designation = LV2_CORE__latency;
  }
  read_scale_points(&port, subject);
  return port;
}

/// The end of a URI, spelled so that it can stand before the `=` of a setting.
static const char* symbol_from_uri(const char* uri, Arena* arena) {
  const char* name = uri + strlen(uri);
  while (name > uri && !strchr("#/:", name[-1])) {
    --name;
  }
  char* const symbol = arena_array(arena, strlen(name) + 1, 1);
  for (size_t i = 0; symbol && name[i]; ++i) {
    symbol[i] = isalnum((unsigned char)name[i]) ? name[i] : '_';
  }
  return symbol ? symbol : "";
}

static const char* parameter_type_uri(ParameterType type) {
  static const char* const uris[PARAMETER_UNKNOWN] = {
      [PARAMETER_PATH] = LV2_ATOM__Path,     [PARAMETER_STRING] = LV2_ATOM__String,
      [PARAMETER_BOOL] = LV2_ATOM__Bool,     [PARAMETER_INT] = LV2_ATOM__Int,
      [PARAMETER_LONG] = LV2_ATOM__Long,     [PARAMETER_FLOAT] = LV2_ATOM__Float,
      [PARAMETER_DOUBLE] = LV2_ATOM__Double,
  };
  return uris[type];
}

Parameter parameter_describe(Subject subject) {
  Parameter parameter = {.uri = arena_text(subject.arena, lilv_node_as_string(subject.node)),
                         .port = port_describe(subject, 0)};
  while (parameter.type != PARAMETER_UNKNOWN &&
         !subject_has(subject, LILV_NS_RDFS "range", parameter_type_uri(parameter.type))) {
    ++parameter.type;
  }
  Port* const port = &parameter.port;
  if (!*port->symbol) {
    port->symbol = symbol_from_uri(parameter.uri, subject.arena);
  }
  if (!*port->name) {
    port->name = subject_text(subject, RDFS_LABEL);
  }
  port->is_input = true;
  port->not_automatic = true;
  port->trigger = false;
  port->toggled |= parameter.type == PARAMETER_BOOL;
  port->integer |= parameter.type == PARAMETER_INT || parameter.type == PARAMETER_LONG;
  if (port->integer) {
    const float bound = parameter.type == PARAMETER_LONG ? 0x1p53f : 2.0e9f;
    port->minimum = fmaxf(port->minimum, -bound);
    port->maximum = fminf(port->maximum, bound);
  }
  return parameter;
}
