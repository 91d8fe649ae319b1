// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "host/instance.h"

#include "host/instance_private.h"

#include <lv2/atom/util.h>
#include <lv2/midi/midi.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static uint32_t sequence_bytes(const Port* port) {
  return port->buffer_bytes > FEATURES_SEQUENCE_BYTES ? port->buffer_bytes
                                                      : FEATURES_SEQUENCE_BYTES;
}

/// Empties the atom inputs, and tells each atom output how much room it has.
static void reset_sequences(Instance* instance) {
  for (uint32_t i = 0; i < instance->atom_port_count; ++i) {
    const Port* const port = &instance->plugin->ports[instance->atom_ports[i]];
    LV2_Atom* const atom = instance->buffers[port->index];
    *atom = port->is_input
                ? (LV2_Atom){sizeof(LV2_Atom_Sequence_Body), instance->sequence_type}
                : (LV2_Atom){sequence_bytes(port) - (uint32_t)sizeof(*atom), instance->chunk_type};
  }
}

static float first_value(const Port* port, InstanceSetup setup) {
  if (strcmp(port->designation, LV2_CORE__freeWheeling) == 0) {
    return setup.live ? 0.0f : 1.0f;
  }
  // Plugins disagree on whether a default is in multiples of the rate when its range is.
  const bool is_multiple = port->per_rate && port->default_value <= port->maximum;
  return port->default_value * (is_multiple ? (float)setup.rate : 1.0f);
}

static void* new_buffer(Instance* instance, const Port* port, InstanceSetup setup) {
  if (port->kind == PORT_UNKNOWN) {
    return NULL;
  }
  if (port->kind == PORT_ATOM) {
    instance->atom_ports[instance->atom_port_count++] = port->index;
    return arena_array(&instance->arena, sequence_bytes(port), 1);
  }
  const uint32_t length = port->kind == PORT_CONTROL ? 1 : setup.max_block;
  float* const buffer = arena_array(&instance->arena, length, sizeof(float));
  if (buffer && port->kind != PORT_AUDIO) {
    for (uint32_t i = 0; i < length; ++i) {
      buffer[i] = first_value(port, setup);
    }
  }
  return buffer;
}

static bool make_buffers(Instance* instance, InstanceSetup setup, Error* error) {
  const Plugin* const plugin = instance->plugin;
  instance->buffers = arena_array(&instance->arena, plugin->port_count, sizeof(void*));
  instance->atom_ports = arena_array(&instance->arena, plugin->port_count, sizeof(uint32_t));
  for (uint32_t i = 0; i < plugin->port_count && !instance->arena.exhausted; ++i) {
    const Port* const port = &plugin->ports[i];
    if (port->kind == PORT_UNKNOWN && !port->optional) {
      return error_fail(error, "%s has a port, '%s', of a kind that oscillade cannot connect",
                        plugin->short_name, port->symbol);
    }
    instance->buffers[i] = new_buffer(instance, port, setup);
  }
  return !instance->arena.exhausted || error_no_memory(error);
}

/// Restores what a plugin keeps beside its ports, such as the name of a sample file.
static void restore_state(Instance* instance, const char* uri) {
  const Plugin* const plugin = instance->plugin;
  LilvNode* const node = lilv_new_uri(plugin->world, uri);
  LilvState* const state =
      lilv_state_new_from_world(plugin->world, &host_urids(plugin->host)->map, node);
  if (state && lilv_state_get_num_properties(state) > 0) {
    lilv_state_restore(state, instance->lilv, NULL, NULL, 0, instance->features.list);
  }
  lilv_state_free(state);
  lilv_node_free(node);
}

static void apply_preset(Instance* instance, const Preset* preset) {
  for (size_t i = 0; i < preset->value_count; ++i) {
    const Port* const port = plugin_port(instance->plugin, preset->values[i].symbol);
    if (port && port->kind == PORT_CONTROL && !port->trigger &&
        strcmp(port->designation, LV2_CORE__freeWheeling) != 0 && !isnan(preset->values[i].value)) {
      *instance_buffer(instance, port->index) = preset->values[i].value;
    }
  }
  restore_state(instance, preset->uri);
}

static bool start(Instance* instance, InstanceSetup setup, Error* error) {
  const Plugin* const plugin = instance->plugin;
  if (!features_init(&instance->features, plugin, setup, error) ||
      !make_buffers(instance, setup, error)) {
    return false;
  }
  instance->lilv = lilv_plugin_instantiate(plugin->lilv, setup.rate, instance->features.list);
  if (!instance->lilv) {
    return error_fail(error, "%s did not start at %g Hz", plugin->short_name, setup.rate);
  }
  if (instance->features.worker && !worker_attach(instance->features.worker, instance->lilv)) {
    return error_fail(error, "cannot start a worker thread for %s", plugin->short_name);
  }
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    instance_connect(instance, i, instance->buffers[i]);
  }
  reset_sequences(instance);
  if (plugin->has_default_state) {
    restore_state(instance, plugin->uri);
  }
  if (setup.preset) {
    apply_preset(instance, setup.preset);
  }
  return true;
}

Instance* instance_new(const Plugin* plugin, InstanceSetup setup, Error* error) {
  Instance* const instance = calloc(1, sizeof(Instance));
  if (!instance) {
    error_no_memory(error);
    return NULL;
  }
  Urids* const urids = host_urids(plugin->host);
  instance->plugin = plugin;
  instance->chunk_type = urids_map(urids, LV2_ATOM__Chunk);
  instance->sequence_type = urids_map(urids, LV2_ATOM__Sequence);
  instance->midi_type = urids_map(urids, LV2_MIDI__MidiEvent);

  host_lock(plugin->host);
  const bool started = start(instance, setup, error);
  host_unlock(plugin->host);
  if (!started) {
    instance_free(instance);
    return NULL;
  }
  return instance;
}

void instance_free(Instance* instance) {
  if (instance) {
    worker_free(instance->features.worker);
    instance_deactivate(instance);
    host_lock(instance->plugin->host);
    lilv_instance_free(instance->lilv);
    host_unlock(instance->plugin->host);
    arena_free(&instance->arena);
    free(instance);
  }
}

void instance_activate(Instance* instance) {
  instance_deactivate(instance);
  lilv_instance_activate(instance->lilv);
  instance->active = true;
}

void instance_deactivate(Instance* instance) {
  if (instance->active) {
    lilv_instance_deactivate(instance->lilv);
    instance->active = false;
  }
}

LilvInstance* instance_lilv(Instance* instance) {
  return instance->lilv;
}

float* instance_buffer(Instance* instance, uint32_t port) {
  return instance->buffers[port];
}

void instance_connect(Instance* instance, uint32_t port, void* data) {
  lilv_instance_connect_port(instance->lilv, port, data);
}

static bool append(Instance* instance, uint32_t port, uint32_t frame, LV2_Atom header,
                   const void* body) {
  LV2_Atom_Sequence* const sequence = instance->buffers[port];
  const size_t size = sizeof(LV2_Atom_Event) + (((size_t)header.size + 7) & ~(size_t)7);
  if (lv2_atom_total_size(&sequence->atom) + size >
      sequence_bytes(&instance->plugin->ports[port])) {
    return false;
  }
  LV2_Atom_Event* const event = lv2_atom_sequence_end(&sequence->body, sequence->atom.size);
  *event = (LV2_Atom_Event){.time.frames = frame, .body = header};
  memcpy(event + 1, body, header.size);
  sequence->atom.size += (uint32_t)size;
  return true;
}

bool instance_send(Instance* instance, uint32_t port, uint32_t frame, const LV2_Atom* atom) {
  return append(instance, port, frame, *atom, atom + 1);
}

bool instance_send_midi(Instance* instance, uint32_t frame, const uint8_t* bytes, uint32_t size) {
  return append(instance, instance->plugin->midi_in->index, frame,
                (LV2_Atom){size, instance->midi_type}, bytes);
}

void instance_run(Instance* instance, uint32_t frames) {
  lilv_instance_run(instance->lilv, frames);
  if (instance->features.worker) {
    worker_finish_run(instance->features.worker);
  }
  reset_sequences(instance);
}
