// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "engine/wiring.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MAX_LATENCY_FRAMES 4.0e6f

static AudioPorts audio_ports(const Plugin* plugin, bool inputs) {
  AudioPorts main_group = {0};
  AudioPorts all = {0};
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    const Port* const port = &plugin->ports[i];
    if (port->kind != PORT_AUDIO || port->is_input != inputs || port->side_chain) {
      continue;
    }
    if (all.count < MAX_CHANNELS) {
      all.ports[all.count++] = i;
    }
    if (port->in_main_group && main_group.count < MAX_CHANNELS) {
      main_group.ports[main_group.count++] = i;
    }
  }
  return main_group.count > 0 ? main_group : all;
}

bool wiring_init(Wiring* wiring, const Plugin* plugin, Error* error) {
  *wiring = (Wiring){
      .plugin = plugin, .inputs = audio_ports(plugin, true), .outputs = audio_ports(plugin, false)};
  return wiring->inputs.count + wiring->outputs.count > 0 ||
         error_usage(error, "%s has no audio ports, so it cannot stand in a chain",
                     plugin->short_name);
}

static bool is_generator(const Wiring* wiring) {
  return wiring->plugin->is_generator || wiring->inputs.count == 0;
}

/// Such as Ls and Rs.
static bool are_pair(AudioShape bus, uint32_t left, uint32_t right) {
  const char* const first = speaker_name(shape_speaker(bus, left));
  const char* const second = speaker_name(shape_speaker(bus, right));
  return first[0] == 'L' && second[0] == 'R' && strcmp(first + 1, second + 1) == 0;
}

/// The group that waits for `channel` to make a pair, or else a new one.
static ChannelGroup* group_for(Wiring* wiring, AudioShape bus, uint32_t channel) {
  const bool takes_pairs =
      !is_generator(wiring) && (wiring->inputs.count > 1 || wiring->outputs.count > 1);
  for (uint32_t i = 0; takes_pairs && i < wiring->instance_count; ++i) {
    if (are_pair(bus, wiring->groups[i].channels[0], channel)) {
      return &wiring->groups[i];
    }
  }
  return &wiring->groups[wiring->instance_count++];
}

static bool runs_once(const Wiring* wiring, uint32_t channels) {
  const uint32_t inputs = wiring->inputs.count;
  const uint32_t outputs = wiring->outputs.count;
  return channels == 2 ? inputs != 1 || outputs != 1
                       : outputs >= channels && (inputs == 0 || inputs >= channels);
}

bool wiring_connect(Wiring* wiring, const ChannelList* list, AudioShape bus, Error* error) {
  const uint32_t usual_count = is_generator(wiring) ? 2 : bus.channels;
  ChannelGroup chosen = {{0, 1, 2, 3, 4, 5, 6, 7}, list->count ? list->count : usual_count};
  if (!channel_list_find(list, bus, chosen.channels, error)) {
    return false;
  }
  bool is_chosen[MAX_CHANNELS] = {false};
  for (uint32_t i = 0; i < chosen.count; ++i) {
    is_chosen[chosen.channels[i]] = true;
  }
  const bool is_one_group = runs_once(wiring, chosen.count);
  if (is_one_group) {
    wiring->groups[wiring->instance_count++] = chosen;
  }
  for (uint32_t c = 0; c < bus.channels; ++c) {
    if (!is_chosen[c] || !is_one_group) {
      ChannelGroup* const group = is_chosen[c] ? group_for(wiring, bus, c) : &wiring->others;
      group->channels[group->count++] = c;
    }
  }
  return true;
}

bool wiring_is_mono(const Wiring* wiring) {
  bool is_mono = true;
  for (uint32_t i = 0; i < wiring->instance_count; ++i) {
    is_mono = is_mono && wiring->groups[i].count == 1;
  }
  return is_mono;
}

/// Then they cost nothing.
static void disconnect_spare_ports(const Wiring* wiring, uint32_t index, const AudioPorts* ports) {
  for (uint32_t p = wiring_ports_in_use(ports, &wiring->groups[index]); p < ports->count; ++p) {
    if (wiring->plugin->takes_any_buffers && wiring->plugin->ports[ports->ports[p]].optional) {
      instance_connect(wiring->instances[index], ports->ports[p], NULL);
    }
  }
}

bool wiring_instantiate(Wiring* wiring, InstanceSetup setup, Error* error) {
  for (uint32_t i = 0; i < wiring->instance_count; ++i) {
    wiring->instances[i] = instance_new(wiring->plugin, setup, error);
    if (!wiring->instances[i]) {
      return false;
    }
    disconnect_spare_ports(wiring, i, &wiring->inputs);
    disconnect_spare_ports(wiring, i, &wiring->outputs);
  }
  return true;
}

static bool delays(const Wiring* wiring) {
  return wiring->plugin->latency && wiring->inputs.count && wiring->outputs.count;
}

bool wiring_settle(Wiring* wiring, Error* error) {
  const bool is_needed = delays(wiring) || wiring->plugin->has_worker || wiring->plugin->roles.tail;
  for (uint32_t i = 0; is_needed && i < wiring->instance_count; ++i) {
    if (!instance_settle(wiring->instances[i], error)) {
      return false;
    }
  }
  return true;
}

bool wiring_set_parameter(Wiring* wiring, const Parameter* parameter, ParameterValue value,
                          Error* error) {
  for (uint32_t i = 0; i < wiring->instance_count; ++i) {
    if (!instance_set(wiring->instances[i], parameter, value, error)) {
      return false;
    }
  }
  return true;
}

bool wiring_activate(Wiring* wiring, Error* error) {
  const size_t latency_frames = wiring_latency(wiring);
  if (latency_frames > 0 && wiring->others.count > 0) {
    float* const samples = calloc(wiring->others.count * latency_frames, sizeof(float));
    if (!samples) {
      return error_no_memory(error);
    }
    wiring->delay = block_over(samples, wiring->others.count, latency_frames);
  }
  for (uint32_t i = 0; i < wiring->instance_count; ++i) {
    instance_activate(wiring->instances[i]);
  }
  return true;
}

uint32_t wiring_latency(const Wiring* wiring) {
  const float reported = delays(wiring) ? wiring_get(wiring, wiring->plugin->latency) : 0.0f;
  return (uint32_t)lrintf(fminf(fmaxf(reported, 0.0f), MAX_LATENCY_FRAMES));
}

void wiring_destroy(Wiring* wiring) {
  while (wiring->instance_count > 0) {
    instance_free(wiring->instances[--wiring->instance_count]);
  }
  free(wiring->delay.channels[0]);
}

float wiring_get(const Wiring* wiring, const Port* port) {
  return *instance_buffer(wiring->instances[0], port->index);
}

void wiring_set(Wiring* wiring, const Port* port, float value) {
  for (uint32_t i = 0; i < wiring->instance_count; ++i) {
    *instance_buffer(wiring->instances[i], port->index) = value;
  }
}

bool wiring_send_midi(Wiring* wiring, uint32_t frame, const uint8_t* bytes, uint32_t size) {
  bool sent = true;
  for (uint32_t i = 0; i < wiring->instance_count; ++i) {
    sent = instance_send_midi(wiring->instances[i], frame, bytes, size) && sent;
  }
  return sent;
}
