// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "clap_rig.h"

#include "rig.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char id_prefix[] = "urn:oscillade:";

static ClapRig* in_main_thread(const clap_host_t* host) {
  ClapRig* const rig = host->host_data;
  assert_false(rig->is_in_audio_thread);
  return rig;
}

static void request_restart(const clap_host_t* host) {
  ++((ClapRig*)host->host_data)->restarts;
}

static void request_callback(const clap_host_t* host) {
  ((ClapRig*)host->host_data)->wants_callback = true;
}

static void request_flush(const clap_host_t* host) {
  ++in_main_thread(host)->flush_requests;
}

static void request_process(const clap_host_t* host) {
  (void)host;
}

static void rescan(const clap_host_t* host, clap_param_rescan_flags flags) {
  assert_int_equal(flags, CLAP_PARAM_RESCAN_VALUES);
  ++in_main_thread(host)->rescans;
}

static void change_latency(const clap_host_t* host) {
  assert_true(in_main_thread(host)->is_activating);
  ++in_main_thread(host)->latency_changes;
}

static void mark_dirty(const clap_host_t* host) {
  ++in_main_thread(host)->dirty_marks;
}

static bool register_timer(const clap_host_t* host, uint32_t period_ms, clap_id* id) {
  assert_true(period_ms > 0 && !in_main_thread(host)->has_timer);
  *id = 0;
  return in_main_thread(host)->has_timer = true;
}

static bool unregister_timer(const clap_host_t* host, clap_id id) {
  assert_true(id == 0 && in_main_thread(host)->has_timer);
  in_main_thread(host)->has_timer = false;
  return true;
}

static const void* host_extension(const clap_host_t* host, const char* id) {
  static const clap_host_params_t params = {.rescan = rescan, .request_flush = request_flush};
  static const clap_host_latency_t latency = {change_latency};
  static const clap_host_state_t state = {mark_dirty};
  static const clap_host_timer_support_t timers = {register_timer, unregister_timer};
  assert_non_null(((ClapRig*)host->host_data)->plugin); // Not while it is being created
  return strcmp(id, CLAP_EXT_PARAMS) == 0          ? (const void*)&params
         : strcmp(id, CLAP_EXT_LATENCY) == 0       ? (const void*)&latency
         : strcmp(id, CLAP_EXT_STATE) == 0         ? (const void*)&state
         : strcmp(id, CLAP_EXT_TIMER_SUPPORT) == 0 ? (const void*)&timers
                                                   : NULL;
}

const char* const* clap_rig_names(void) {
#define X(name) #name,
  static const char* const names[] = {FOR_EACH_PLUGIN NULL};
  return names;
}

static const clap_plugin_factory_t* factory_of(const char* name) {
  char path[4096];
  snprintf(path, sizeof(path), "%s/oscillade%s.clap", getenv("CLAP_PATH"),
           strcmp(name, "convolver") == 0 ? "-convolver" : "");
  const clap_plugin_entry_t* const entry = dlsym(dlopen(path, RTLD_NOW), "clap_entry");
  assert_true(entry && entry->init(getenv("CLAP_PATH"))); // The folder, as Carla gives
  return entry ? entry->get_factory(CLAP_PLUGIN_FACTORY_ID) : NULL;
}

static void deactivate(ClapRig* rig) {
  if (rig->is_active) {
    rig->plugin->stop_processing(rig->plugin);
    rig->plugin->deactivate(rig->plugin);
  }
}

static void destroy(void* data) {
  ClapRig* const rig = data;
  rig->is_in_audio_thread = false;
  deactivate(rig);
  rig->plugin->destroy(rig->plugin);
  assert_false(rig->has_timer);
}

ClapRig* clap_rig_new(const char* name) {
  ClapRig* const rig = pool_array(1, sizeof(*rig));
  rig->host = (clap_host_t){.clap_version = CLAP_VERSION_INIT,
                            .host_data = rig,
                            .name = "rig",
                            .version = "1",
                            .get_extension = host_extension,
                            .request_restart = request_restart,
                            .request_process = request_process,
                            .request_callback = request_callback};
  rig->out.room = MAX_CLAP_EVENTS;
  char id[128];
  snprintf(id, sizeof(id), "%s%s", id_prefix, name);
  const clap_plugin_factory_t* const factory = factory_of(name);
  rig->plugin = factory->create_plugin(factory, &rig->host, id);
  assert_true(rig->plugin->init(rig->plugin));
  rig->params = clap_rig_extension(rig, CLAP_EXT_PARAMS);
  return pool_keep(rig, destroy);
}

void clap_rig_activate(ClapRig* rig, double rate) {
  deactivate(rig);
  rig->is_activating = true;
  rig->is_active = rig->plugin->activate(rig->plugin, rate, 1, 1 << 20);
  rig->is_activating = false;
  assert_true(rig->is_active && rig->plugin->start_processing(rig->plugin));
}

const void* clap_rig_extension(const ClapRig* rig, const char* id) {
  return rig->plugin->get_extension(rig->plugin, id);
}

clap_id clap_rig_id(const ClapRig* rig, const char* symbol) {
  const char* const name = rig->plugin->desc->id + strlen(id_prefix);
  return plugin_port(host_find(rig_host(), name, &(Error){0}), symbol)->index;
}

double clap_rig_value(const ClapRig* rig, const char* symbol) {
  double value = (double)NAN;
  assert_true(rig->params->get_value(rig->plugin, clap_rig_id(rig, symbol), &value));
  return value;
}

void clap_rig_send(ClapRig* rig, uint32_t frame, uint16_t type, ClapEvent event) {
  assert_true(rig->in.count < MAX_CLAP_EVENTS);
  event.header = (clap_event_header_t){.size = sizeof(event), .time = frame, .type = type};
  rig->in.events[rig->in.count++] = event;
}

void clap_rig_send_value(ClapRig* rig, uint32_t frame, clap_id id, double value) {
  clap_rig_send(rig, frame, CLAP_EVENT_PARAM_VALUE,
                (ClapEvent){.value = {.param_id = id, .value = value}});
}

static uint32_t list_size(const clap_input_events_t* list) {
  return ((const ClapEvents*)list->ctx)->count;
}

static const clap_event_header_t* get_event(const clap_input_events_t* list, uint32_t index) {
  assert_true(index < list_size(list));
  return &((const ClapEvents*)list->ctx)->events[index].header;
}

static bool push_event(const clap_output_events_t* list, const clap_event_header_t* event) {
  ClapEvents* const out = list->ctx;
  assert_true(event->size <= sizeof(ClapEvent));
  return out->count < out->room && memcpy(&out->events[out->count++], event, event->size);
}

static void end_audio_turn(ClapRig* rig) {
  rig->is_in_audio_thread = false;
  rig->in.count = 0;
  if (rig->wants_callback) {
    rig->wants_callback = false;
    rig->plugin->on_main_thread(rig->plugin);
  }
}

void clap_rig_flush(ClapRig* rig) {
  rig->is_in_audio_thread = rig->is_active;
  rig->params->flush(rig->plugin, &(clap_input_events_t){&rig->in, list_size, get_event},
                     &(clap_output_events_t){&rig->out, push_event});
  end_audio_turn(rig);
}

void clap_rig_set(ClapRig* rig, const char* symbol, double value) {
  clap_rig_send_value(rig, 0, clap_rig_id(rig, symbol), value);
  clap_rig_flush(rig);
}

void clap_rig_run(ClapRig* rig, Sound in, Sound out) {
  const clap_process_t process = {
      .frames_count = (uint32_t)out.frames,
      .transport = rig->transport,
      .audio_inputs =
          &(clap_audio_buffer_t){.data32 = (float*[]){in.left, in.right}, .channel_count = 2},
      .audio_outputs = &(clap_audio_buffer_t){.data32 = (float*[]){out.left, out.right},
                                              .channel_count = 2,
                                              .constant_mask = 3},
      .audio_inputs_count = 1,
      .audio_outputs_count = 1,
      .in_events = &(clap_input_events_t){&rig->in, list_size, get_event},
      .out_events = &(clap_output_events_t){&rig->out, push_event}};
  rig->is_in_audio_thread = true;
  assert_int_equal(rig->plugin->process(rig->plugin, &process), CLAP_PROCESS_CONTINUE);
  assert_int_equal(process.audio_outputs->constant_mask, 0); // The plugin before had set it
  end_audio_turn(rig);
}

void clap_rig_choose(ClapRig* rig, const char* path) {
  Exchange* const exchange = rig->plugin->plugin_data;
  exchange->load_file(exchange, path);
}

const FileStatus* clap_rig_file(const ClapRig* rig) {
  return ((const Exchange*)rig->plugin->plugin_data)->file;
}

enum { MAX_BYTES_A_CALL = 3 };

static int64_t write_some(const clap_ostream_t* stream, const void* bytes, uint64_t size) {
  ClapState* const state = stream->ctx;
  size = size < MAX_BYTES_A_CALL ? size : MAX_BYTES_A_CALL;
  assert_true(state->size + size <= MAX_STATE_BYTES);
  memcpy(state->bytes + state->size, bytes, size);
  state->size += size;
  return (int64_t)size;
}

ClapState* clap_rig_save(ClapRig* rig) {
  ClapState* const state = pool_array(1, sizeof(*state));
  const clap_plugin_state_t* const extension = clap_rig_extension(rig, CLAP_EXT_STATE);
  assert_true(extension->save(rig->plugin, &(clap_ostream_t){state, write_some}));
  return state;
}

typedef struct {
  const uint8_t* bytes;
  size_t size;
} Unread;

static int64_t read_some(const clap_istream_t* stream, void* bytes, uint64_t size) {
  Unread* const unread = stream->ctx;
  size = size < MAX_BYTES_A_CALL ? size : MAX_BYTES_A_CALL;
  size = size < unread->size ? size : unread->size;
  memcpy(bytes, unread->bytes, size);
  unread->bytes += size;
  unread->size -= size;
  return (int64_t)size;
}

bool clap_rig_load(ClapRig* rig, const void* bytes, size_t size) {
  const clap_plugin_state_t* const extension = clap_rig_extension(rig, CLAP_EXT_STATE);
  return extension->load(rig->plugin, &(clap_istream_t){&(Unread){bytes, size}, read_some});
}
