// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "lilv_peer.h"

#include "host/urids.h"
#include "presets/storage.h"
#include "scratch.h"

#include <lv2/atom/atom.h>
#include <lv2/presets/presets.h>
#include <string.h>

static void free_world(void* world) {
  lilv_world_free(world);
}

static void free_state(void* state) {
  lilv_state_free(state);
}

FoundPresets lilv_finds(const char* name) {
  FoundPresets found = {pool_keep(lilv_world_new(), free_world), 0, NULL};
  LilvNode* const path = lilv_new_string(found.world, "~/.lv2");
  lilv_world_set_option(found.world, LILV_OPTION_LV2_PATH, path);
  lilv_world_load_all(found.world);
  LilvNode* const is_a = lilv_new_uri(found.world, LILV_NS_RDF "type");
  LilvNode* const type = lilv_new_uri(found.world, LV2_PRESETS__Preset);
  LilvNodes* const presets = lilv_world_find_nodes(found.world, NULL, is_a, type);
  LILV_FOREACH(nodes, i, presets) {
    const LilvNode* const preset = lilv_nodes_get(presets, i);
    lilv_world_load_resource(found.world, preset);
    LilvState* const state = pool_keep(
        lilv_state_new_from_world(found.world, &host_urids(rig_host())->map, preset), free_state);
    found.named = strcmp(lilv_state_get_label(state), name) == 0 ? state : found.named;
    ++found.count;
  }
  lilv_nodes_free(presets);
  lilv_node_free(type);
  lilv_node_free(is_a);
  lilv_node_free(path);
  return found;
}

static void set_port(const char* symbol, void* driver, const void* value, uint32_t size,
                     uint32_t type) {
  assert_holds(size == sizeof(float) && type == urids_map(host_urids(rig_host()), LV2_ATOM__Float));
  driver_set(driver, symbol, (double)*(const float*)value);
}

Driver* as_lilv_loads(const Description* plugin, const char* name) {
  const FoundPresets found = lilv_finds(name);
  assert_holds(found.named);
  assert_string_equal(lilv_node_as_uri(lilv_state_get_plugin_uri(found.named)), plugin->uri);
  Driver* const driver = driver_new(plugin, 1.0);
  lilv_state_emit_port_values(found.named, set_port, driver);
  return driver;
}

static const void* get_port(const char* symbol, void* rig, uint32_t* size, uint32_t* type) {
  *size = sizeof(float);
  *type = urids_map(host_urids(rig_host()), LV2_ATOM__Float);
  return rig_control(rig, symbol);
}

void save_in_lilv(Rig* rig, LilvWorld* world, const char* name) {
  Urids* const urids = host_urids(rig_host());
  const StoragePath folder = path_join(scratch_folder(), ".lv2/Their hall.lv2");
  LilvState* const state = lilv_state_new_from_instance(
      rig->plugin->lilv, instance_lilv(rig->instance), &urids->map, NULL, folder.text, folder.text,
      folder.text, get_port, rig, 0, NULL);
  lilv_state_set_label(state, name);
  assert_int_equal(
      lilv_state_save(world, &urids->map, &urids->unmap, state, NULL, folder.text, "a b.ttl"), 0);
  lilv_state_free(state);
}
