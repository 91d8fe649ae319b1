// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds the plugin's ports through lilv, and loads its binary with dlopen().

#include "under_test.h"

#include "check.h"
#include "clap_bridge.h"
#include "pool.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

PluginUnderTest under_test;

static Host* host;
static void* library;

static void note_port(const Port* port) {
  if (port->kind == PORT_AUDIO) {
    const Port** channel = port->is_input ? under_test.inputs : under_test.outputs;
    assert_null(channel[MAX_AUDIO_PORTS - 1]);
    while (*channel) {
      ++channel;
    }
    *channel = port;
  } else if (port->kind != PORT_CONTROL) {
    const Port** const atoms = port->is_input ? &under_test.events : &under_test.notify;
    assert_true(port->kind == PORT_ATOM && (!*atoms || *atoms == under_test.plugin->position_in));
    *atoms = port;
  } else if (port->is_input) {
    under_test.controls[under_test.control_count++] = port;
  }
  if (strcmp(port->designation, LV2_CORE__enabled) == 0) {
    under_test.enabled = port;
  }
}

static bool is_a(const Plugin* plugin, const char* class_uri) {
  LilvNode* const type = lilv_new_uri(plugin->world, LILV_NS_RDF "type");
  LilvNode* const class = lilv_new_uri(plugin->world, class_uri);
  const bool is = lilv_world_ask(plugin->world, lilv_plugin_get_uri(plugin->lilv), type, class);
  lilv_node_free(class);
  lilv_node_free(type);
  return is;
}

bool under_test_choose(const char* name, bool is_clap) {
  Error error = {0};
  host = host_new(&error);
  const Plugin* const plugin = host ? host_find(host, name, &error) : NULL;
  if (!plugin) {
    error_report(&error);
    return false;
  }
  LilvNodes* const required = lilv_plugin_get_required_features(plugin->lilv);
  under_test = (PluginUnderTest){.plugin = plugin,
                                 .map = &host_urids(host)->map,
                                 .file = plugin_parameter(plugin, "file"),
                                 .is_clap = is_clap,
                                 .needs_features = !is_clap && lilv_nodes_size(required) > 0,
                                 .is_generator = is_a(plugin, LV2_CORE__GeneratorPlugin) ||
                                                 is_a(plugin, LV2_CORE__OscillatorPlugin) ||
                                                 is_a(plugin, LV2_CORE__InstrumentPlugin)};
  lilv_nodes_free(required);
  assert_true(plugin->port_count <= MAX_PORTS);
  for (uint32_t index = 0; index < plugin->port_count; ++index) {
    note_port(&plugin->ports[index]);
  }
  return true;
}

void under_test_forget(void) {
  host_free(host);
}

int under_test_load(void** state) {
  (void)state;
#ifdef HAS_CLAP
  if (under_test.is_clap) {
    char path[4096];
    snprintf(path, sizeof(path), "%s/oscillade%s.clap", getenv("CLAP_PATH"),
             strcmp(under_test.plugin->short_name, "convolver") == 0 ? "-convolver" : "");
    library = dlopen(path, RTLD_NOW);
    assert_non_null(library);
    under_test.descriptor = clap_bridge_open(library, path);
    return 0;
  }
#endif
  const LilvNode* const binary = lilv_plugin_get_library_uri(under_test.plugin->lilv);
  char* const path = lilv_file_uri_parse(lilv_node_as_uri(binary), NULL);
  library = dlopen(path, RTLD_NOW);
  lilv_free(path);
  assert_non_null(library);

  LV2_Descriptor_Function descriptor_at = NULL;
  *(void**)&descriptor_at = dlsym(library, "lv2_descriptor");
  for (uint32_t index = 0; (under_test.descriptor = descriptor_at(index)); ++index) {
    if (strcmp(under_test.descriptor->URI, under_test.plugin->uri) == 0) {
      return 0;
    }
  }
  return -1;
}

int under_test_unload(void** state) {
  pool_teardown(state);
  return dlclose(library);
}

bool port_has_steps(const Port* port) {
  return port->toggled || port->integer || port->enumeration;
}
