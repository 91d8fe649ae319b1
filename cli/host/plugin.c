// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "host/plugin.h"

#include "base/counts.h"
#include "host/custom_uris.h"
#include "host/describe_port.h"
#include "lv2/vocabulary.h"

#include <lv2/patch/patch.h>
#include <lv2/port-groups/port-groups.h>
#include <lv2/presets/presets.h>
#include <lv2/state/state.h>
#include <lv2/worker/worker.h>
#include <math.h>
#include <serd/serd.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/// How surely an atom input is the one for patch messages.
static int rank_for_patches(const Port* port) {
  return 2 * port->takes_patches + (strcmp(port->designation, LV2_CORE__control) == 0);
}

static void read_roles(PortsByRole* roles, const Port* port, Subject subject) {
  const struct {
    const char* uri;
    const Port** port;
  } known[] = {
      {ROLE_URI("beats"), &roles->beats},
      {ROLE_URI("keys"), &roles->keys},
      {ROLE_URI("sync"), &roles->sync},
      {ROLE_URI("ceiling"), &roles->ceiling},
      {ROLE_URI("combine"), &roles->combine},
      {ROLE_URI("delta"), &roles->delta},
      {ROLE_URI("glide"), &roles->glide},
      {ROLE_URI("level"), &roles->level},
      {ROLE_URI("modulation"), &roles->modulation},
      {ROLE_URI("noiseLevel"), &roles->noise_level},
      {ROLE_URI("offset"), &roles->offset},
      {ROLE_URI("pan"), &roles->pan},
      {ROLE_URI("period"), &roles->period},
      {ROLE_URI("seed"), &roles->seed},
      {ROLE_URI("bed"), &roles->bed},
      {ROLE_URI("tail"), &roles->tail},
      {ROLE_URI("target"), &roles->target},
      {ROLE_URI("width"), &roles->width},
  };
  for (size_t i = 0; i < COUNT_OF(known); ++i) {
    if (subject_has(subject, LV2_CORE__portProperty, known[i].uri)) {
      *known[i].port = port;
    }
  }
}

/// A pan has no scale points, as they hide its number in some editors. Chains may name them.
static void label_pan(Plugin* plugin) {
  static ValueLabel points[] = {{"Left", -1.0f}, {"Centre", 0.0f}, {"Right", 1.0f}};
  const Port* const pan = plugin->roles.pan;
  if (pan) {
    plugin->ports[pan->index].points = points;
    plugin->ports[pan->index].point_count = COUNT_OF(points);
  }
}

static void read_ports(Plugin* plugin, Subject subject) {
  const uint32_t count = lilv_plugin_get_num_ports(plugin->lilv);
  plugin->ports = arena_array(subject.arena, count, sizeof(Port));
  plugin->port_count = plugin->ports ? count : 0;
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    const LilvPort* const lilv_port = lilv_plugin_get_port_by_index(plugin->lilv, i);
    Port* const port = &plugin->ports[i];
    const Subject port_subject = subject_at(subject, lilv_port_get_node(plugin->lilv, lilv_port));
    *port = port_describe(port_subject, i);
    const char* const group = subject_text(port_subject, LV2_PORT_GROUPS__group);
    const char* const main_group =
        port->is_input ? LV2_PORT_GROUPS__mainInput : LV2_PORT_GROUPS__mainOutput;
    port->in_main_group = *group && strcmp(group, subject_text(subject, main_group)) == 0;
    if (port->kind == PORT_CONTROL) {
      read_roles(&plugin->roles, port, port_subject);
    }
    if (port->kind == PORT_CONTROL && !port->is_input &&
        strcmp(port->designation, LV2_CORE__latency) == 0) {
      plugin->latency = port;
    }
    if (port->kind == PORT_ATOM && port->is_input && port->takes_midi && !plugin->midi_in) {
      plugin->midi_in = port;
    }
    if (port->is_input && port->takes_position && !plugin->position_in) {
      plugin->position_in = port;
    }
    if (port->kind == PORT_ATOM && port->is_input &&
        (!plugin->patch_in || rank_for_patches(port) > rank_for_patches(plugin->patch_in))) {
      plugin->patch_in = port;
    }
  }
}

static int by_symbol(const void* a, const void* b) {
  return strcmp(((const Parameter*)a)->port.symbol, ((const Parameter*)b)->port.symbol);
}

static bool names_sbagen_file(Subject parameter) {
  return strcmp(subject_text(parameter, ROLE_URI("mediaType")), "text/x-sbagen") == 0;
}

static void read_parameters(Plugin* plugin, Subject subject) {
  LilvNodes* const writable = subject_values(subject, LV2_PATCH__writable);
  plugin->parameters = arena_array(subject.arena, lilv_nodes_size(writable), sizeof(Parameter));
  if (writable && plugin->parameters && plugin->patch_in) {
    LILV_FOREACH(nodes, i, writable) {
      plugin->parameters[plugin->parameter_count++] =
          parameter_describe(subject_at(subject, lilv_nodes_get(writable, i)));
    }
    qsort(plugin->parameters, plugin->parameter_count, sizeof(Parameter), by_symbol);
    plugin->plays_sbagen = plugin->parameter_count == 1 &&
                           plugin->parameters[0].type == PARAMETER_PATH &&
                           names_sbagen_file(subject_at(subject, lilv_nodes_get_first(writable)));
  }
  lilv_nodes_free(writable);
}

/// Hosts save it in base 64, where a lone null stands for no content.
static void read_file_text(Subject state, Preset* preset) {
  const char* const text = preset->file_text = subject_text(state, FILES_CONTENT_URI);
  preset->file_size = strlen(text);
  LilvNodes* const contents = subject_values(state, FILES_CONTENT_URI);
  if (*text && !lilv_node_is_string(lilv_nodes_get_first(contents))) {
    size_t size = 0;
    void* const bytes = serd_base64_decode((const uint8_t*)text, preset->file_size, &size);
    char* const copy = bytes && size > 1 ? arena_array(state.arena, size + 1, 1) : NULL;
    preset->file_text = copy ? memcpy(copy, bytes, size) : "";
    preset->file_size = copy ? size : 0;
    serd_free(bytes);
  }
  lilv_nodes_free(contents);
}

static Preset read_preset(Subject subject) {
  lilv_world_load_resource(subject.world, subject.node);
  LilvNodes* const ports = subject_values(subject, LV2_CORE__port);
  Preset preset = {
      .uri = arena_text(subject.arena, lilv_node_as_string(subject.node)),
      .label = subject_text(subject, RDFS_LABEL),
      .values = arena_array(subject.arena, lilv_nodes_size(ports), sizeof(PresetValue)),
      .file_text = "",
  };
  if (ports && preset.values) {
    LILV_FOREACH(nodes, i, ports) {
      const Subject port = subject_at(subject, lilv_nodes_get(ports, i));
      preset.values[preset.value_count++] = (PresetValue){
          subject_text(port, LV2_CORE__symbol), subject_number(port, LV2_PRESETS__value, NAN)};
    }
  }
  lilv_nodes_free(ports);
  LilvNodes* const states = subject_values(subject, LV2_STATE__state);
  if (states) {
    read_file_text(subject_at(subject, lilv_nodes_get_first(states)), &preset);
  }
  lilv_nodes_free(states);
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

static bool is_generator(Subject plugin) {
  return subject_has(plugin, RDF_TYPE, LV2_CORE__GeneratorPlugin) ||
         subject_has(plugin, RDF_TYPE, LV2_CORE__InstrumentPlugin) ||
         subject_has(plugin, RDF_TYPE, LV2_CORE__OscillatorPlugin) ||
         subject_has(plugin, RDF_TYPE, LV2_CORE__ConstantPlugin);
}

static bool has_feature(Subject plugin, const char* uri) {
  return subject_has(plugin, LV2_CORE__requiredFeature, uri) ||
         subject_has(plugin, LV2_CORE__optionalFeature, uri);
}

Plugin plugin_describe(Host* host, LilvWorld* world, const LilvPlugin* lilv, Arena* arena) {
  const Subject subject = {world, arena, lilv_plugin_get_uri(lilv)};
  Plugin plugin = {.host = host, .world = world, .lilv = lilv};
  read_ports(&plugin, subject); // First, as it makes lilv load the plugin's files.
  read_parameters(&plugin, subject);
  read_presets(&plugin, subject);
  plugin.uri = lilv_node_as_uri(subject.node);
  plugin.name = subject_text(subject, LILV_NS_DOAP "name");
  plugin.comment = subject_text(subject, RDFS_COMMENT);
  plugin.surround_uri = subject_text(subject, ROLE_URI("surroundForm"));
  plugin.is_generator = is_generator(subject);
  plugin.is_instrument = subject_has(subject, RDF_TYPE, LV2_CORE__InstrumentPlugin);
  plugin.has_worker = has_feature(subject, LV2_WORKER__schedule);
  plugin.has_default_state = *subject_text(subject, LV2_STATE__state) != '\0';
  plugin.takes_dense_automation = has_feature(subject, FEATURE_URI("denseAutomation"));
  plugin.takes_any_buffers = has_feature(subject, FEATURE_URI("anyBuffers"));
  plugin.has_exact_class = has_feature(subject, FEATURE_URI("exactClass"));
  plugin.loads_strictly = has_feature(subject, FEATURE_URI("strictLoading"));
  plugin.has_stereo_sound = has_feature(subject, FEATURE_URI("stereoSound"));
  label_pan(&plugin);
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

const Parameter* plugin_parameter(const Plugin* plugin, const char* symbol) {
  const Parameter* first_path = NULL;
  for (size_t i = 0; i < plugin->parameter_count; ++i) {
    const Parameter* const parameter = &plugin->parameters[i];
    if (strcasecmp(parameter->port.symbol, symbol) == 0) {
      return parameter;
    }
    if (!first_path && parameter->type == PARAMETER_PATH) {
      first_path = parameter;
    }
  }
  return strcasecmp(symbol, "file") == 0 ? first_path : NULL;
}
