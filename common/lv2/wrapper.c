// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "lv2/wrapper.h"

#include "dsp/base/maths.h"
#include "dsp/base/memory.h"

#include <lv2/core/lv2_util.h>

// For what most blocks skip: inline, it would cost each of them a larger stack frame.
#define NOINLINE __attribute__((noinline))

void wrapper_log(void* handle, LogLevel level, const char* name, const char* text) {
  const Wrapper* const self = handle;
  if (self->log) {
    self->log->printf(self->log->handle, self->log_types[level], "%s%s%s\n", name,
                      *name ? ": " : "", text);
  }
}

static bool wake_worker(void* handle) {
  const LV2_Worker_Schedule* const worker = ((const Wrapper*)handle)->worker;
  const uint32_t token = 0; // Some hosts drop an empty request
  return worker->schedule_work(worker->handle, sizeof(token), &token) == LV2_WORKER_SUCCESS;
}

static void queue_draw(void* handle) {
  const DisplayQueue* const queue = &((const Wrapper*)handle)->display_queue;
  queue->queue_draw(queue->handle);
}

static bool is_offered(const LV2_Feature* const* features, const char* uri) {
  while (features && *features && strcmp((*features)->URI, uri) != 0) {
    ++features;
  }
  return features && *features;
}

static HostServices take_features(Wrapper* self, const PluginInfo* info,
                                  const LV2_Feature* const* features) {
  LV2_URID_Map* const map = lv2_features_data(features, LV2_URID__map);
  if (map) {
    file_patch_init(&self->patch, map, info->file_uri);
    self->log = lv2_features_data(features, LV2_LOG__log);
    self->log_types[LOG_WARNING] = map->map(map->handle, LV2_LOG__Warning);
    self->log_types[LOG_ERROR] = map->map(map->handle, LV2_LOG__Error);
  }
  const DisplayQueue* const queue = lv2_features_data(features, DISPLAY_QUEUE_URI);
  self->display_queue = queue ? *queue : (DisplayQueue){0};
  self->worker = lv2_features_data(features, LV2_WORKER__schedule);
  return (HostServices){.context = self,
                        .log = wrapper_log,
                        .wake_worker = self->worker ? wake_worker : NULL,
                        .queue_draw = self->display_queue.queue_draw ? queue_draw : NULL,
                        .has_dense_automation = is_offered(features, DENSE_AUTOMATION_URI)};
}

LV2_Handle wrapper_instantiate(const LV2_Descriptor* descriptor, double rate, const char* bundle,
                               const LV2_Feature* const* features) {
  (void)bundle;
  const PluginClass* const plugin = ((const Lv2Class*)descriptor)->plugin;
  Wrapper* const self = memory_new(sizeof(*self));
  if (!self) {
    return NULL;
  }
  const HostServices host = take_features(self, plugin->info, features);
  // Without urid:map an instrument could never be played.
  const bool can_play = !plugin->kind->needs_midi || self->patch.types.midi;
  self->core = can_play ? core_new(plugin, rate, &host) : NULL;
  if (!self->core) {
    memory_free(self);
    return NULL;
  }
  connections_init(&self->connections, plugin->info, &self->core->controls);
  return self;
}

void wrapper_cleanup(LV2_Handle handle) {
  core_free(((Wrapper*)handle)->core);
  memory_free(handle);
}

void wrapper_connect_port(LV2_Handle handle, uint32_t index, void* data) {
  connections_set(&((Wrapper*)handle)->connections, index, data);
}

void wrapper_activate(LV2_Handle handle) {
  Wrapper* const self = handle;
  Core* const core = self->core;
  // LV2 does not promise that the ports are good yet, so only a plugin that must reads them.
  if (core_activates_with_controls(core)) {
    connections_read(&self->connections, core, 0);
    core_activate(core);
    // PipeWire reads the latency now, and never again.
    connections_write(&self->connections, &core->controls);
  } else {
    core_activate(core);
  }
}

static void deliver(Wrapper* self, const LV2_Atom* atom) {
  Core* const core = self->core;
  Transport news;
  if (atom->type == self->patch.types.midi) {
    core_midi(core, (const uint8_t*)(atom + 1), atom->size);
  } else if (events_read_transport(&self->patch.types, atom, &news)) {
    core_transport(core, &news);
  } else if (atom->type == self->patch.types.watch) {
    core_watch(core);
  } else if (core->files) {
    const FileMessage message = file_patch_read(&self->patch, atom);
    if (message.kind == FILE_MESSAGE_SET) {
      file_loader_choose(core->files, message.path, message.length);
    } else if (message.kind == FILE_MESSAGE_GET) {
      file_loader_ask(core->files);
    }
  }
}

/// Processes up to each event of both inputs, and delivers it. Returns the frame that it has
/// reached.
static NOINLINE uint32_t run_events(Wrapper* self, uint32_t frames) {
  EventReader readers[2];
  const LV2_Atom_Event* next[2];
  for (int i = 0; i < 2; ++i) {
    readers[i] = events_open(&self->patch.types, self->connections.events_in[i]);
    next[i] = events_next(&readers[i]);
  }
  uint32_t reached = 0;
  while (next[0] || next[1]) {
    const int first = !next[0] || (next[1] && next[1]->time.frames < next[0]->time.frames);
    const LV2_Atom_Event* const event = next[first];
    next[first] = events_next(&readers[first]);
    const uint32_t due = (uint32_t)clamp((double)event->time.frames, reached, frames);
    core_process(self->core, &self->connections.buffers, reached, due);
    reached = due;
    deliver(self, &event->body);
  }
  return reached;
}

static void send_feed(Wrapper* self) {
  enum { MAX_BYTES = 4096, OVERHEAD = sizeof(LV2_Atom_Event) + sizeof(uint64_t) };
  LV2_Atom_Forge* const forge = &self->patch.forge;
  const uint32_t room = max_u32(forge->size - forge->offset, OVERHEAD) - OVERHEAD;
  uint64_t bytes[MAX_BYTES / sizeof(uint64_t)];
  const uint32_t size = core_read_feed(self->core, bytes, min_u32(room, MAX_BYTES));
  if (size > 0) {
    events_write(forge, self->patch.types.feed, bytes, size);
  }
}

static void notify(Wrapper* self) {
  FilePatch* const patch = &self->patch;
  FileLoader* const files = self->core->files;
  LV2_Atom_Forge_Frame sequence;
  if (events_begin_output(&patch->types, &patch->forge, self->connections.events_out, &sequence)) {
    FileReport report;
    if (files && file_loader_report(files, &report) && file_patch_write(patch, &report)) {
      file_loader_reported(files);
    }
    send_feed(self);
    lv2_atom_forge_pop(&patch->forge, &sequence);
  }
}

static NOINLINE void end_block(Wrapper* self, uint32_t frames) {
  core_end_block(self->core, frames);
  connections_write(&self->connections, &self->core->controls);
  notify(self);
}

void wrapper_run(LV2_Handle handle, uint32_t frames) {
  Wrapper* const self = handle;
  Core* const core = self->core;
  Connections* const connections = &self->connections;
  if (connections_changed(connections)) {
    connections_read(connections, core, frames);
  }
  core_begin_block(core);
  const bool has_events =
      events_are_in(connections->events_in[0]) || events_are_in(connections->events_in[1]);
  const uint32_t reached = has_events ? run_events(self, frames) : 0;
  core_process(core, &connections->buffers, reached, frames);
  if (core->has_outputs) {
    end_block(self, frames);
  }
}
