// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The rules of lv2lint, and what the hosts are known to need, on the bundle as lilv reads it.

#include "host_fixture.h"
#include "rig.h"

#include <lv2/port-groups/port-groups.h>
#include <lv2/presets/presets.h>
#include <lv2/units/units.h>
#include <stdlib.h>
#include <string.h>

/// Unlike assert_true(), it names the case in hand.
#define REQUIRE(rule) check_range((rule) ? 1 : 0, 1, 1, #rule, __FILE__, __LINE__)

static LilvWorld* world; ///< With LV2's specifications, which the command's host does without

static void free_node(void* node) {
  lilv_node_free(node);
}

static const LilvNode* kept(LilvNode* node) {
  return node ? pool_keep(node, free_node) : NULL;
}

static const LilvNode* uri(const char* text) {
  return kept(lilv_new_uri(world, text));
}

static const LilvNode* value_of(const LilvNode* subject, const char* predicate) {
  return subject ? kept(lilv_world_get(world, subject, uri(predicate), NULL)) : NULL;
}

static bool says(const LilvNode* subject, const char* predicate, const char* object) {
  return subject && lilv_world_ask(world, subject, uri(predicate), uri(object));
}

static bool is_a(const LilvNode* subject, const char* type) {
  return says(subject, LILV_NS_RDF "type", type);
}

static bool is_text(const LilvNode* node) {
  return node && lilv_node_is_string(node) && *lilv_node_as_string(node);
}

static bool is_even(const LilvNode* node, int least) {
  return node && lilv_node_is_int(node) && lilv_node_as_int(node) % 2 == 0 &&
         lilv_node_as_int(node) >= least;
}

/// Whether everything that the subject names is declared somewhere to be of that type.
static bool all_are(const LilvNode* subject, const char* predicate, const char* type) {
  LilvNodes* const nodes = lilv_world_find_nodes(world, subject, uri(predicate), NULL);
  bool all = true;
  LILV_FOREACH(nodes, i, nodes) {
    all = all && is_a(lilv_nodes_get(nodes, i), type);
  }
  lilv_nodes_free(nodes);
  return all;
}

static void for_each_plugin(void (*check)(const Plugin* plugin, const LilvPlugin* lilv)) {
  world = lilv_world_new();
  lilv_world_load_all(world);
  const char* name = NULL;
  for (size_t i = 0; (name = host_own_name(rig_host(), i)); ++i) {
    POOL_SCOPE;
    const Plugin* const plugin = host_find(rig_host(), name, &(Error){0});
    const LilvPlugin* const lilv =
        lilv_plugins_get_by_uri(lilv_world_get_all_plugins(world), uri(plugin->uri));
    check_case("%s", name);
    check(plugin, lilv);
  }
  lilv_world_free(world);
}

static void check_description(const Plugin* plugin, const LilvPlugin* lilv) {
  REQUIRE(lilv_plugin_verify(lilv));
  const LilvNode* const self = uri(plugin->uri);
  REQUIRE(is_text(value_of(self, LILV_NS_DOAP "name")));
  REQUIRE(is_text(value_of(self, LILV_NS_DOAP "shortdesc")));
  REQUIRE(is_text(value_of(self, LILV_NS_RDFS "comment")));
  REQUIRE(lilv_node_is_uri(value_of(self, LILV_NS_DOAP "license")));
  REQUIRE(is_text(value_of(value_of(self, LV2_CORE__project), LILV_NS_DOAP "name")));
  REQUIRE(is_text(kept(lilv_plugin_get_author_name(lilv))));
  REQUIRE(is_even(value_of(self, LV2_CORE__minorVersion), 2));
  REQUIRE(is_even(value_of(self, LV2_CORE__microVersion), 0));
  REQUIRE(lilv_plugin_get_class(lilv) != lilv_world_get_plugin_class(world));
  REQUIRE(is_a(self, LV2_CORE__InstrumentPlugin) == (plugin->midi_in && !plugin->roles.keys));

  REQUIRE(all_are(self, LV2_CORE__optionalFeature, LV2_CORE__Feature));
  REQUIRE(all_are(self, LV2_CORE__requiredFeature, LV2_CORE__Feature));
  REQUIRE(all_are(self, LV2_CORE__extensionData, LV2_CORE__ExtensionData));
  REQUIRE(says(self, LV2_CORE__optionalFeature, LV2_CORE__hardRTCapable));
  REQUIRE(!lilv_plugin_has_feature(lilv, uri(LV2_CORE__inPlaceBroken)));
  REQUIRE(is_a(value_of(self, LV2_PORT_GROUPS__mainOutput), LV2_PORT_GROUPS__OutputGroup));
  REQUIRE(is_a(self, LV2_CORE__InstrumentPlugin) ||
          is_a(value_of(self, LV2_PORT_GROUPS__mainInput), LV2_PORT_GROUPS__InputGroup));

  const LilvInstance* const instance = instance_lilv(rig_new(plugin->uri, RATE, " ")->instance);
  const char* const extension = lilv_node_as_uri(value_of(self, LV2_CORE__extensionData));
  REQUIRE(lilv_instance_get_extension_data(instance, extension));
  REQUIRE(!lilv_instance_get_extension_data(instance, "urn:example:unknown"));
}

TEST(each_plugin_has_a_name_licence_project_version_class_and_known_features) {
  for_each_plugin(check_description);
}

/// Carla logs any other unit that has a URI, and Audacity prints the lv2:symbol of one that has
/// none.
static void check_unit(const LilvNode* unit) {
  if (unit && lilv_node_is_uri(unit)) {
    REQUIRE(strncmp(lilv_node_as_uri(unit), LV2_UNITS_PREFIX, strlen(LV2_UNITS_PREFIX)) == 0);
  } else if (unit) {
    REQUIRE(is_text(value_of(unit, LV2_CORE__symbol)) &&
            is_text(value_of(unit, LV2_UNITS__symbol)));
    REQUIRE(is_text(value_of(unit, LV2_UNITS__render)));
  }
  REQUIRE(!unit || is_a(unit, LV2_UNITS__Unit));
}

static unsigned scale_point_count(const LilvNode* port) {
  LilvNodes* const points = lilv_world_find_nodes(world, port, uri(LV2_CORE__scalePoint), NULL);
  const unsigned count = lilv_nodes_size(points);
  lilv_nodes_free(points);
  return count;
}

static void check_control(const Port* port, const LilvNode* self) {
  const bool has_steps = port->integer || port->toggled;
  const char* const numbers[] = {LV2_CORE__minimum, LV2_CORE__maximum, LV2_CORE__default};
  for (int i = 0; i < (port->is_input ? 3 : 2); ++i) {
    REQUIRE((has_steps ? lilv_node_is_int : lilv_node_is_float)(value_of(self, numbers[i])));
  }
  REQUIRE(port->minimum < port->maximum);
  REQUIRE(!port->is_input ||
          (port->minimum <= port->default_value && port->default_value <= port->maximum));
  check_unit(value_of(self, LV2_UNITS__unit));
  REQUIRE(port->enumeration || scale_point_count(self) <= 1); // Or editors would hide the number.
  REQUIRE(!port->toggled || (port->minimum == 0.0f && port->maximum == 1.0f));
  REQUIRE(!port->logarithmic || port->minimum > 0.0f);
  REQUIRE(!port->enumeration || (float)port->point_count == port->maximum - port->minimum + 1.0f);
  for (size_t i = 0; i < port->point_count; ++i) {
    REQUIRE(port->points[i].value >= port->minimum && port->points[i].value <= port->maximum);
  }
  if (strcmp(port->designation, LV2_CORE__enabled) == 0) {
    REQUIRE(port->toggled && port->default_value == 1.0f);
  }
}

/// Carla sends MIDI to the designated input alone. If that is one of several and declares MIDI,
/// Carla gives it no buffer, and logs so in every block.
static bool can_get_midi_in_carla(const Plugin* plugin) {
  int inputs = 0;
  const Port* designated = NULL;
  for (const Port* port = plugin->ports; port < plugin->ports + plugin->port_count; ++port) {
    if (port->kind == PORT_ATOM && port->is_input) {
      ++inputs;
      designated = strcmp(port->designation, LV2_CORE__control) == 0 ? port : designated;
    }
  }
  return designated && (inputs == 1 || !designated->takes_midi);
}

static void check_ports(const Plugin* plugin, const LilvPlugin* lilv) {
  for (const Port* port = plugin->ports; port < plugin->ports + plugin->port_count; ++port) {
    const LilvNode* const self =
        lilv_port_get_node(lilv, lilv_plugin_get_port_by_index(lilv, port->index));
    check_case("%s, port %s", plugin->short_name, port->symbol);
    REQUIRE(plugin_port(plugin, port->symbol) == port);
    REQUIRE(*port->name && *port->comment);
    REQUIRE(port->kind != PORT_CV && port->kind != PORT_UNKNOWN); // Ardour 7 would refuse it.
    REQUIRE(all_are(self, LV2_CORE__portProperty, LV2_CORE__PortProperty));

    const LilvNode* const group = value_of(self, LV2_PORT_GROUPS__group);
    REQUIRE((group != NULL) == (port->kind == PORT_AUDIO)); // To GStreamer, it is a channel.
    if (group) {
      REQUIRE(
          is_a(group, port->is_input ? LV2_PORT_GROUPS__InputGroup : LV2_PORT_GROUPS__OutputGroup));
      REQUIRE(is_text(value_of(group, LILV_NS_RDFS "label")));
      REQUIRE(!plugin_port(plugin, lilv_node_as_string(value_of(group, LV2_CORE__symbol))));
      REQUIRE((*port->designation == 0) == is_a(group, LV2_PORT_GROUPS__DiscreteGroup));
    } else if (port->kind == PORT_CONTROL) {
      check_control(port, self);
    }
  }
  REQUIRE(!plugin->latency || strcmp(plugin->latency->designation, LV2_CORE__latency) == 0);
  REQUIRE(!plugin->midi_in || can_get_midi_in_carla(plugin));
}

TEST(each_port_has_a_comment_each_channel_a_group_and_each_control_a_range) {
  for_each_plugin(check_ports);
}

/// Only the manifest has been read so far.
static void check_presets(const Plugin* plugin, const LilvPlugin* lilv) {
  (void)lilv;
  REQUIRE(plugin->preset_count > 0);
  for (size_t i = 0; i < plugin->preset_count; ++i) {
    const LilvNode* const preset = uri(plugin->presets[i].uri);
    REQUIRE(is_a(preset, LV2_PRESETS__Preset) && says(preset, LV2_CORE__appliesTo, plugin->uri));
    REQUIRE(is_text(value_of(preset, LILV_NS_RDFS "label")));
    REQUIRE(value_of(preset, LILV_NS_RDFS "seeAlso"));
  }
}

TEST(the_manifest_lists_the_presets) {
  for_each_plugin(check_presets);
}

TEST(the_binary_exports_one_symbol_and_needs_libc_and_libm_alone) {
#define BINARY " lv2/oscillade.lv2/oscillade.so "
  assert_string_equal(shell_run("nm -D --defined-only" BINARY "| cut -d' ' -f3").out,
                      "lv2_descriptor\n");
  assert_string_equal(shell_run("objdump -p" BINARY "| awk '/NEEDED/ {print $2}' | sort").out,
                      "libc.so.6\nlibm.so.6\n");
}

/// A lock that nobody else holds makes no system call. The torture test watches for a mutex, which
/// the loading of files needs, but any other kind would slip past it.
TEST(the_binary_has_no_other_lock_than_a_mutex_and_no_means_to_print) {
  const char* const imports = shell_expect_success("nm -D --undefined-only" BINARY).out;
  static const char* const words[] = {"rwlock", "spin",    "cond_", "sem_",
                                      "mtx_",   "fprintf", "puts",  "write"};
  REQUIRE(strstr(imports, "free"));
  for (size_t i = 0; i < COUNT_OF(words); ++i) {
    check_case("%s", words[i]);
    REQUIRE(!strstr(imports, words[i]));
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      host_test(each_plugin_has_a_name_licence_project_version_class_and_known_features),
      host_test(each_port_has_a_comment_each_channel_a_group_and_each_control_a_range),
      host_test(the_manifest_lists_the_presets),
      host_test(the_binary_exports_one_symbol_and_needs_libc_and_libm_alone),
      host_test(the_binary_has_no_other_lock_than_a_mutex_and_no_means_to_print),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
