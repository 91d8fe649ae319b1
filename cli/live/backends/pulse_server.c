// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Joins the server, and asks it for its devices.

#include "live/backends/pulse_server.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WAIT_MS = 1000, MAX_NAME_BYTES = 512 };

typedef struct {
  DeviceList* list;
  char defaults[2][MAX_NAME_BYTES];
  Error failure;
} DeviceQuery;

bool pulse_server_iterate(PulseServer* server, int ms) {
  return pa_mainloop_prepare(server->loop, ms * (int)PA_USEC_PER_MSEC) >= 0 &&
         pa_mainloop_poll(server->loop) >= 0 && pa_mainloop_dispatch(server->loop) >= 0 &&
         PA_CONTEXT_IS_GOOD(pa_context_get_state(server->context));
}

const char* pulse_server_failure(const PulseServer* server) {
  return pa_strerror(pa_context_errno(server->context));
}

const char* pulse_device_variable(Direction direction) {
  return direction == PLAYBACK ? "PULSE_SINK" : "PULSE_SOURCE";
}

bool pulse_server_join(PulseServer* server, const char* name, Error* error) {
  server->loop = pa_mainloop_new();
  if (server->loop) {
    server->context = pa_context_new(pa_mainloop_get_api(server->loop),
                                     name && pa_utf8_valid(name) ? name : "oscillade");
  }
  if (!server->context) {
    return error_no_memory(error);
  }
  bool is_good = pa_context_connect(server->context, NULL, PA_CONTEXT_NOAUTOSPAWN, NULL) == 0;
  while (is_good && pa_context_get_state(server->context) != PA_CONTEXT_READY) {
    is_good = pulse_server_iterate(server, WAIT_MS);
  }
  return is_good || error_fail(error, "neither PulseAudio nor PipeWire answers (%s)",
                               pulse_server_failure(server));
}

static void note_default(DeviceQuery* query, Direction direction, const char* servers_choice) {
  const char* const users_choice = getenv(pulse_device_variable(direction));
  const char* const name = users_choice && *users_choice ? users_choice : servers_choice;
  snprintf(query->defaults[direction], MAX_NAME_BYTES, "%s", name ? name : "");
}

static void on_server(pa_context* context, const pa_server_info* info, void* user) {
  (void)context;
  DeviceQuery* const query = user;
  if (info) {
    note_default(query, PLAYBACK, info->default_sink_name);
    note_default(query, CAPTURE, info->default_source_name);
  }
  const bool is_pipewire = info && info->server_name && strstr(info->server_name, "PipeWire");
  query->list->system = is_pipewire ? "PipeWire" : "PulseAudio";
}

static void add(DeviceQuery* query, Device device, pa_sample_spec spec, const pa_channel_map* map) {
  device.maps_by_index =
      spec.channels > 1 && !(pa_channel_map_has_position(map, PA_CHANNEL_POSITION_FRONT_LEFT) &&
                             pa_channel_map_has_position(map, PA_CHANNEL_POSITION_FRONT_RIGHT));
  device.positions = pa_channel_map_mask(map);
  device.channels = spec.channels;
  device.rate = spec.rate;
  device.is_default = strcmp(device.name, query->defaults[device.direction]) == 0;
  device_list_add(query->list, device, &query->failure);
}

static void on_sink(pa_context* context, const pa_sink_info* info, int is_last, void* query) {
  (void)context;
  if (!is_last) {
    add(query, (Device){info->name, info->description, PLAYBACK, .index = info->index},
        info->sample_spec, &info->channel_map);
  }
}

static void on_source(pa_context* context, const pa_source_info* info, int is_last, void* query) {
  (void)context;
  if (!is_last) {
    add(query, (Device){info->name, info->description, CAPTURE, .index = info->index},
        info->sample_spec, &info->channel_map);
  }
}

static bool await(PulseServer* server, pa_operation* operation) {
  bool is_good = operation != NULL;
  while (is_good && pa_operation_get_state(operation) == PA_OPERATION_RUNNING) {
    is_good = pulse_server_iterate(server, WAIT_MS);
  }
  if (operation) {
    pa_operation_unref(operation);
  }
  return is_good;
}

bool pulse_server_list(PulseServer* server, DeviceList* list, Error* error) {
  DeviceQuery query = {.list = list};
  if (!await(server, pa_context_get_server_info(server->context, on_server, &query)) ||
      !await(server, pa_context_get_sink_info_list(server->context, on_sink, &query)) ||
      !await(server, pa_context_get_source_info_list(server->context, on_source, &query))) {
    return error_fail(error, "PulseAudio would not list its devices (%s)",
                      pulse_server_failure(server));
  }
  return !query.failure.status || error_no_memory(error);
}

void pulse_server_leave(PulseServer* server) {
  if (server->context) {
    pa_context_disconnect(server->context);
    pa_context_unref(server->context);
  }
  if (server->loop) {
    pa_mainloop_free(server->loop);
  }
}
