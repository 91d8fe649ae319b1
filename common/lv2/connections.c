// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "lv2/connections.h"

void connections_init(Connections* connections, const PluginInfo* info, const Controls* controls) {
  connections->buffers = (HostBuffers){.audio.channels = 2, .has_gaps = true};
  connections->info = info;
  connections->input_count = controls->input_count;
  for (uint32_t slot = 0; slot < MAX_CONTROLS; ++slot) {
    const PortInfo* const port = slot < controls->count ? controls->ports[slot] : info->ports;
    connections->sources[slot] = &port->fallback;
    connections->bits_seen[slot] = bits_at(&port->fallback);
  }
}

static void count_channels(HostBuffers* buffers, uint32_t moved) {
  Audio* const audio = &buffers->audio;
  uint32_t count = max_u32(audio->channels, round_up(moved + 1, 2));
  while (count > 2 && !audio->in[count - 1] && !audio->out[count - 1] && !audio->in[count - 2] &&
         !audio->out[count - 2]) {
    count -= 2;
  }
  audio->channels = count;
  buffers->has_gaps = false;
  for (uint32_t i = 0; i < audio->channels; ++i) {
    buffers->has_gaps |= !audio->in[i] || !audio->out[i];
  }
}

void connections_set(Connections* connections, uint32_t index, void* data) {
  if (index >= connections->info->port_count) {
    return;
  }
  const PortInfo* const port = &connections->info->ports[index];
  Audio* const audio = &connections->buffers.audio;
  switch (port->kind) {
  case PORT_AUDIO_IN:
    audio->in[port->slot] = data;
    count_channels(&connections->buffers, port->slot);
    break;
  case PORT_AUDIO_OUT:
    audio->out[port->slot] = data;
    count_channels(&connections->buffers, port->slot);
    break;
  case PORT_EVENTS_IN:
    connections->events_in[port->slot] = data;
    break;
  case PORT_EVENTS_OUT:
    connections->events_out = data;
    break;
  case PORT_METER:
    connections->meters[port->slot] = data;
    break;
  default:
    connections->sources[port->slot] = data ? data : &port->fallback;
    break;
  }
}

void connections_read(Connections* connections, Core* core, uint32_t frames) {
  for (uint32_t slot = 0; slot < connections->input_count; ++slot) {
    const float value = *connections->sources[slot];
    if (bits_at(&value) != connections->bits_seen[slot]) {
      connections->bits_seen[slot] = bits_at(&value);
      core_set_control(core, slot, value, frames);
    }
  }
}

void connections_write(const Connections* connections, const Controls* controls) {
  for (uint32_t slot = controls->input_count; slot < controls->count; ++slot) {
    if (connections->meters[slot]) {
      *connections->meters[slot] = controls_output(controls, slot);
    }
  }
}
