// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "clap/life_cycle.h"

#include "clap/buses.h"
#include "clap/editor_module.h"
#include "clap/parameters.h"
#include "clap/processing.h"
#include "clap/saved_state.h"
#include "dsp/base/memory.h"

#include <stdlib.h>
#include <string.h>

static const double usual_rate = 48000.0;

static void load_file(Exchange* exchange, const char* path) {
  ClapInstance* const self = (ClapInstance*)exchange;
  file_loader_load(self->core->files, path);
  instance_show_file(self);
  const clap_host_state_t* const state = instance_host_extension(self, CLAP_EXT_STATE);
  if (state) {
    state->mark_dirty(exchange->host);
  }
}

static bool wake_worker(void* context) {
  const clap_host_t* const host = ((const ClapInstance*)context)->exchange.host;
  host->request_callback(host);
  return true;
}

static void on_main_thread(const clap_plugin_t* plugin) {
  ClapInstance* const self = instance_of(plugin);
  if (self->core->files) {
    file_loader_work(self->core->files);
  }
  if (self->exchange.has_news) {
    exchange_announce(&self->exchange);
  }
}

/// A core has one rate for life, so a new one takes over the files of the last.
static bool make_core(ClapInstance* self, double rate) {
  const HostServices host = {.context = self, .log = instance_log, .wake_worker = wake_worker};
  Core* const last = self->core;
  Core* const core = core_new(self->class, rate, &host);
  if (!core) {
    return false;
  }
  self->core = core;
  self->latency_now = controls_find(&core->controls, ROLE_LATENCY);
  if (last && last->files) {
    const SavedFiles saved = file_loader_begin_save(last->files);
    file_loader_restore(core->files, &saved);
    file_loader_end_save(last->files);
  }
  if (core->files) {
    instance_show_file(self);
  }
  if (last) {
    core_free(last);
  }
  return true;
}

static bool init(const clap_plugin_t* plugin) {
  ClapInstance* const self = instance_of(plugin);
  Exchange* const exchange = &self->exchange;
  exchange->host_params = instance_host_extension(self, CLAP_EXT_PARAMS);
  const PluginInfo* const info = exchange->info;
  for (const PortInfo* port = info->ports; port < info->ports + info->port_count; ++port) {
    if (port_is_control(port)) {
      exchange->values[port->slot] = port->fallback;
    } else if (port->kind == PORT_AUDIO_IN || port->kind == PORT_AUDIO_OUT) {
      ++self->channel_counts[port->kind == PORT_AUDIO_IN];
    }
  }
  return make_core(self, usual_rate);
}

static void destroy(const clap_plugin_t* plugin) {
  ClapInstance* const self = instance_of(plugin);
  if (self->exchange.editor) {
    ((const clap_plugin_gui_t*)editor_module_extension(CLAP_EXT_GUI))->destroy(plugin);
  }
  if (self->core) {
    core_free(self->core);
  }
  free(self->exchange.feed);
  memory_free(self);
}

static bool activate(const clap_plugin_t* plugin, double rate, uint32_t min_frames,
                     uint32_t max_frames) {
  (void)min_frames, (void)max_frames;
  ClapInstance* const self = instance_of(plugin);
  if (rate != self->core->controls.rate && !make_core(self, rate)) {
    return false;
  }
  Core* const core = self->core;
  for (uint32_t slot = 0; slot < core->controls.input_count; ++slot) {
    core_set_control(core, slot, self->exchange.values[slot], 0);
  }
  core_activate(core);
  self->playhead = playhead_new(rate);
  self->awaits_restart = false;
  self->is_active = true;

  const uint32_t latency = self->latency_now ? (uint32_t)*self->latency_now : 0;
  const clap_host_latency_t* const host = instance_host_extension(self, CLAP_EXT_LATENCY);
  if (latency != self->latency) {
    self->latency = latency;
    if (host) {
      host->changed(self->exchange.host);
    }
  }
  return true;
}

static void deactivate(const clap_plugin_t* plugin) {
  instance_of(plugin)->is_active = false;
}

static bool start_processing(const clap_plugin_t* plugin) {
  (void)plugin;
  return true;
}

static void stop_processing(const clap_plugin_t* plugin) {
  (void)plugin;
}

static void reset(const clap_plugin_t* plugin) {
  ClapInstance* const self = instance_of(plugin);
  core_reset(self->core);
  self->playhead = playhead_new(self->core->controls.rate);
}

static uint32_t get_latency(const clap_plugin_t* plugin) {
  return instance_of(plugin)->latency;
}

static const void* get_extension(const clap_plugin_t* plugin, const char* id) {
  (void)plugin;
  static const clap_plugin_latency_t latency = {get_latency};
  static const struct {
    const char* id;
    const void* functions;
  } extensions[] = {
      {CLAP_EXT_AUDIO_PORTS, &audio_buses}, {CLAP_EXT_NOTE_PORTS, &note_buses},
      {CLAP_EXT_LATENCY, &latency},         {CLAP_EXT_PARAMS, &parameters},
      {CLAP_EXT_STATE, &saved_state},
  };
  for (size_t i = 0; i < sizeof(extensions) / sizeof(extensions[0]); ++i) {
    if (strcmp(id, extensions[i].id) == 0) {
      return extensions[i].functions;
    }
  }
  return editor_module_extension(id);
}

const clap_plugin_t* instance_new(const PluginClass* class,
                                  const clap_plugin_descriptor_t* descriptor,
                                  const clap_host_t* host) {
  ClapInstance* const self = memory_new(sizeof(*self));
  if (!self) {
    return NULL;
  }
  self->plugin = (clap_plugin_t){.desc = descriptor,
                                 .plugin_data = self,
                                 .init = init,
                                 .destroy = destroy,
                                 .activate = activate,
                                 .deactivate = deactivate,
                                 .start_processing = start_processing,
                                 .stop_processing = stop_processing,
                                 .reset = reset,
                                 .process = processing_run,
                                 .get_extension = get_extension,
                                 .on_main_thread = on_main_thread};
  self->class = class;
  self->description = description_find(class->info->uri);
  self->exchange.host = host;
  self->exchange.info = class->info;
  self->exchange.load_file = load_file;
  return &self->plugin;
}
