// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The bridge's main thread: the life cycle, files and state.

#include "clap_bridge.h"

#include "clap_bridge_private.h"
#include "saved_state.h"
#include "trial.h"

#include <dlfcn.h>
#include <lv2/core/lv2_util.h>
#include <stdlib.h>
#include <string.h>

static const clap_plugin_factory_t* factory;
static FilePatch blank_patch;
static LV2_URID error_type;

static void cleanup(LV2_Handle handle) {
  Bridge* const self = handle;
  if (self->plugin) {
    clap_host_enter_main(&self->host);
    self->plugin->destroy(self->plugin);
    clap_host_leave_main(&self->host);
  }
  pthread_mutex_destroy(&self->host.main_thread);
  free(self);
}

static bool activate_plugin(Bridge* self) {
  self->host.is_activating = true;
  const bool is_active = self->plugin->activate(self->plugin, self->rate, 1, LONGEST_BLOCK);
  self->host.is_activating = false;
  return is_active;
}

static bool start(Bridge* self) {
  self->plugin = factory->create_plugin(factory, &self->host.host, under_test.plugin->uri);
  self->host.is_created = true;
  if (!self->plugin || !self->plugin->init(self->plugin)) {
    return false;
  }
  self->params = self->plugin->get_extension(self->plugin, CLAP_EXT_PARAMS);
  self->instance = instance_of(self->plugin);
  if (self->rate != RATE) { // CLAP refuses a rate only now
    if (!activate_plugin(self)) {
      return false;
    }
    self->plugin->deactivate(self->plugin);
  }
  self->instance->exchange.feed = calloc(QUEUE_SLOTS, sizeof(FeedMessage));
  return self->instance->exchange.feed != NULL;
}

/// Without LV2's features, the host has no extensions.
static LV2_Handle instantiate(const LV2_Descriptor* descriptor, double rate, const char* bundle,
                              const LV2_Feature* const* features) {
  (void)descriptor, (void)bundle;
  Bridge* const self = calloc(1, sizeof(*self));
  if (!self) {
    return NULL;
  }
  self->rate = rate;
  self->worker = lv2_features_data(features, LV2_WORKER__schedule);
  self->log = lv2_features_data(features, LV2_LOG__log);
  self->patch = blank_patch;
  triple_buffer_init(&self->choice);
  triple_buffer_init(&self->report);
  clap_host_init(&self->host, self->worker != NULL);
  self->host.has_new_values = true;
  clap_host_enter_main(&self->host);
  const bool is_started = start(self);
  clap_host_leave_main(&self->host);
  if (!is_started) {
    cleanup(self);
  }
  return is_started ? self : NULL;
}

static void connect_port(LV2_Handle handle, uint32_t index, void* data) {
  ((Bridge*)handle)->ports[index] = data;
}

static void activate(LV2_Handle handle) {
  Bridge* const self = handle;
  clap_host_enter_main(&self->host);
  bridge_flush(self);
  clap_require(activate_plugin(self), "it can be activated again at the same rate");
  const clap_plugin_latency_t* const latency =
      self->plugin->get_extension(self->plugin, CLAP_EXT_LATENCY);
  self->latency = latency->get(self->plugin);
  clap_host_leave_main(&self->host);
  self->has_transport = false;
  self->host.wants_restart = false;
  bridge_write_meters(self);
  clap_require(self->plugin->start_processing(self->plugin), "it starts processing");
}

static void deactivate(LV2_Handle handle) {
  Bridge* const self = handle;
  self->plugin->stop_processing(self->plugin);
  clap_host_enter_main(&self->host);
  self->plugin->deactivate(self->plugin);
  clap_host_leave_main(&self->host);
}

/// As the editor does. Returns whether the file plays.
static bool load_file(Bridge* self, const char* path) {
  Exchange* const exchange = &self->instance->exchange;
  self->host.is_dirty = false;
  exchange->load_file(exchange, path);
  self->reports[self->report.writing] = (BridgeReport){*exchange->file, self->host.is_dirty};
  triple_buffer_publish(&self->report);
  if (*exchange->file->error) {
    self->log->printf(self->log->handle, error_type, "%s", exchange->file->error);
  }
  return !*exchange->file->error;
}

static LV2_Worker_Status work(LV2_Handle handle, LV2_Worker_Respond_Function respond,
                              LV2_Worker_Respond_Handle responder, uint32_t size,
                              const void* data) {
  (void)respond, (void)responder, (void)size, (void)data;
  Bridge* const self = handle;
  clap_host_enter_main(&self->host);
  const bool plays =
      !triple_buffer_update(&self->choice) || load_file(self, self->choices[self->choice.reading]);
  self->plugin->on_main_thread(self->plugin);
  clap_host_leave_main(&self->host);
  return plays ? LV2_WORKER_SUCCESS : LV2_WORKER_ERR_UNKNOWN;
}

static int64_t write_state(const clap_ostream_t* stream, const void* bytes, uint64_t size) {
  SavedProperty* const state = stream->ctx;
  size = min_u32((uint32_t)size, (uint32_t)(sizeof(state->bytes) - state->size));
  memcpy(state->bytes + state->size, bytes, size);
  state->size += size;
  return (int64_t)size;
}

typedef struct {
  const char* bytes;
  size_t size;
} Unread;

static int64_t read_state(const clap_istream_t* stream, void* bytes, uint64_t size) {
  Unread* const unread = stream->ctx;
  size = min_u32((uint32_t)size, (uint32_t)unread->size);
  memcpy(bytes, unread->bytes, size);
  *unread = (Unread){unread->bytes + size, unread->size - size};
  return (int64_t)size;
}

static const clap_plugin_state_t* state_of(const Bridge* self) {
  return self->plugin->get_extension(self->plugin, CLAP_EXT_STATE);
}

static LV2_State_Status save(LV2_Handle handle, LV2_State_Store_Function store,
                             LV2_State_Handle storer, uint32_t flags,
                             const LV2_Feature* const* features) {
  (void)flags, (void)features;
  Bridge* const self = handle;
  SavedProperty state = {0};
  clap_host_enter_main(&self->host);
  const bool is_saved = state_of(self)->save(self->plugin, &(clap_ostream_t){&state, write_state});
  clap_host_leave_main(&self->host);
  return is_saved ? store(storer, blank_patch.urids.content, state.bytes, state.size,
                          blank_patch.urids.chunk, LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE)
                  : LV2_STATE_ERR_UNKNOWN;
}

/// Takes what save() has stored, or else the path of a file.
static LV2_State_Status restore(LV2_Handle handle, LV2_State_Retrieve_Function retrieve,
                                LV2_State_Handle retriever, uint32_t flags,
                                const LV2_Feature* const* features) {
  (void)features;
  Bridge* const self = handle;
  Unread state = {0};
  uint32_t type = 0;
  const char* const path = retrieve(retriever, blank_patch.urids.file, &state.size, &type, &flags);
  state.bytes = retrieve(retriever, blank_patch.urids.content, &state.size, &type, &flags);
  clap_host_enter_main(&self->host);
  const bool is_restored =
      path ? load_file(self, path)
           : state_of(self)->load(self->plugin, &(clap_istream_t){&state, read_state});
  clap_host_leave_main(&self->host);
  return is_restored ? LV2_STATE_SUCCESS : LV2_STATE_ERR_UNKNOWN;
}

static const void* extension_data(const char* uri) {
  static const LV2_Worker_Interface worker = {.work = work};
  static const LV2_State_Interface state = {save, restore};
  return strcmp(uri, LV2_WORKER__interface) == 0 ? (const void*)&worker : &state;
}

const LV2_Descriptor* clap_bridge_open(void* library, const char* path) {
  static const LV2_Descriptor descriptor = {"",         instantiate, connect_port, activate,
                                            bridge_run, deactivate,  cleanup,      extension_data};
  const clap_plugin_entry_t* const entry = dlsym(library, "clap_entry");
  clap_require(entry->init(path), "its entry starts");
  factory = entry->get_factory(CLAP_PLUGIN_FACTORY_ID);
  file_patch_init(&blank_patch, under_test.map, under_test.file ? under_test.file->uri : NULL);
  error_type = under_test_map(LV2_LOG__Error);
  return &descriptor;
}

void clap_bridge_edit(LV2_Handle handle, Dice* dice) {
  Bridge* const self = handle;
  Exchange* const exchange = &self->instance->exchange;
  clap_host_enter_main(&self->host);
  clap_param_info_t info;
  for (uint32_t i = 0; self->params->get_info(self->plugin, i, &info); ++i) {
    double value = (double)NAN;
    self->params->get_value(self->plugin, info.id, &value);
    clap_require(value >= info.min_value && value <= info.max_value, "a value is in its range");
  }
  const Port* const port = under_test.controls[dice_below(dice, under_test.control_count)];
  const uint32_t slot = exchange->info->ports[port->index].slot;
  const float value = control_random(port, dice);
  exchange_touch(exchange, slot, true);
  exchange_edit(exchange, slot, value, port->trigger && value > 0.0f);
  exchange_touch(exchange, slot, false);
  clap_host_leave_main(&self->host);
}
