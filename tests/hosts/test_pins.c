// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Saved projects depend on what pins.txt lists, so no line of it may change or go. A new
// plugin, choice, preset or optional port, or a wider range, gets a new line, which the test
// prints.

#include "rig.h"
#include "scratch.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_FACTS = 4096 };

/// A line: its words, then " range MINIMUM MAXIMUM" for a control.
typedef struct {
  char words[200];
  float minimum;
  float maximum;
} Fact;

typedef struct {
  Fact* list;
  size_t count;
} Facts;

/// A port may itself be called "range".
static char* last_range(char* words) {
  char* last = NULL;
  for (char* found = words; (found = strstr(found, " range ")); ++found) {
    last = found;
  }
  return last;
}

PRINTF_LIKE(2) static void add(Facts* facts, const char* format, ...) {
  assert_true(facts->count < MAX_FACTS);
  Fact* const fact = &facts->list[facts->count++];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(fact->words, sizeof(fact->words), format, arguments);
  va_end(arguments);
  char* const range = last_range(fact->words);
  if (range) {
    char* rest = NULL;
    fact->minimum = strtof(range + strlen(" range "), &rest);
    fact->maximum = strtof(rest, NULL);
    *range = '\0';
  }
}

static int minor_version(const Plugin* plugin) {
  LilvNode* const key = lilv_new_uri(plugin->world, LV2_CORE__minorVersion);
  LilvNode* const value = lilv_world_get(plugin->world, lilv_plugin_get_uri(plugin->lilv), key, 0);
  const int minor = lilv_node_as_int(value);
  lilv_node_free(value);
  lilv_node_free(key);
  return minor;
}

static void add_port(Facts* facts, const char* uri, const Port* port) {
  static const char* const kinds[] = {"audio", "control", "cv", "atom", "unknown"};
  char control[100] = "";
  if (port->kind == PORT_CONTROL) {
    char usual[32] = "";
    if (port->is_input) {
      snprintf(usual, sizeof(usual), " default %g", (double)port->default_value);
    }
    snprintf(control, sizeof(control), "%s%s%s range %g %g", *port->unit ? " in " : "", port->unit,
             usual, (double)port->minimum, (double)port->maximum);
  }
  add(facts, "%s port %u %s %s%s %s%s", uri, port->index, port->symbol,
      port->optional ? "optional " : "", kinds[port->kind], port->is_input ? "input" : "output",
      control);
  for (size_t i = 0; port->enumeration && i < port->point_count; ++i) {
    add(facts, "%s choice %s %g %s", uri, port->symbol, (double)port->points[i].value,
        port->points[i].label);
  }
}

/// A new port that is not optional changes the first line. One that is changes the second, unless
/// the minor version has been raised, as LV2 asks.
static void add_plugin(Facts* facts, const Plugin* plugin) {
  unsigned needed_ports = 0;
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    needed_ports += !plugin->ports[i].optional;
  }
  LilvNodes* const features = lilv_plugin_get_required_features(plugin->lilv);
  add(facts, "%s needs %u ports and %u features", plugin->uri, needed_ports,
      lilv_nodes_size(features));
  lilv_nodes_free(features);
  add(facts, "%s version %d has %u ports", plugin->uri, minor_version(plugin), plugin->port_count);
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    add_port(facts, plugin->uri, &plugin->ports[i]);
  }
  for (size_t i = 0; i < plugin->preset_count; ++i) {
    add(facts, "%s preset %s", plugin->uri, plugin->presets[i].uri);
  }
}

static Facts present_facts(void) {
  Facts facts = {pool_array(MAX_FACTS, sizeof(Fact)), 0};
  const char* name = NULL;
  for (size_t i = 0; (name = host_own_name(rig_host(), i)); ++i) {
    add_plugin(&facts, host_find(rig_host(), name, &(Error){0}));
  }
  return facts;
}

static bool is_of_older_version(const char* line) {
  const char* const version = strstr(line, " version ");
  if (!version) {
    return false;
  }
  char* const uri = pool_keep(strndup(line, (size_t)(version - line)), free);
  const Plugin* const plugin = host_find(rig_host(), uri, &(Error){0});
  return plugin && strtol(version + strlen(" version "), NULL, 10) < minor_version(plugin);
}

static Facts pinned_facts(void) {
  Facts facts = {pool_array(MAX_FACTS, sizeof(Fact)), 0};
  char* const text = pool_keep(scratch_read(getenv("PINS")).bytes, free);
  for (const char* line = strtok(text, "\r\n"); line; line = strtok(NULL, "\r\n")) {
    if (*line != '#' && !is_of_older_version(line)) {
      add(&facts, "%s", line);
    }
  }
  assert_at_least(facts.count, 1);
  return facts;
}

static bool covers(Facts facts, const Fact* wanted) {
  for (const Fact* fact = facts.list; fact < facts.list + facts.count; ++fact) {
    if (strcmp(fact->words, wanted->words) == 0 && fact->minimum <= wanted->minimum &&
        fact->maximum >= wanted->maximum) {
      return true;
    }
  }
  return false;
}

static void print_fact(const char* verdict, const Fact* fact) {
  print_error("%s: %s", verdict, fact->words);
  if (fact->minimum < fact->maximum) {
    print_error(" range %g %g", (double)fact->minimum, (double)fact->maximum);
  }
  print_error("\n");
}

/// Counts and prints the `facts` that `others` lack, or have with a narrower range.
static int count_uncovered(Facts facts, Facts others, const char* verdict) {
  int count = 0;
  for (const Fact* fact = facts.list; fact < facts.list + facts.count; ++fact) {
    if (!covers(others, fact)) {
      print_fact(verdict, fact);
      ++count;
    }
  }
  return count;
}

TEST(all_that_is_pinned_still_holds) {
  assert_int_equal(count_uncovered(pinned_facts(), present_facts(), "would break projects"), 0);
}

TEST(all_that_a_project_can_refer_to_is_pinned) {
  assert_int_equal(count_uncovered(present_facts(), pinned_facts(), "add to pins.txt"), 0);
}

/// Carla runs a mono plugin twice in its rack only then, and otherwise makes the rack mono.
TEST(a_mono_plugin_has_no_atom_output) {
  const Plugin* const plugin = host_find(rig_host(), "limiter_mono", &(Error){0});
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    assert_false(plugin->ports[i].kind == PORT_ATOM && !plugin->ports[i].is_input);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(all_that_is_pinned_still_holds),
      POOLED(all_that_a_project_can_refer_to_is_pinned),
      POOLED(a_mono_plugin_has_no_atom_output),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
