// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "lv2/connections.h"

void connections_init(Connections* connections, const PluginInfo* info, const Controls* controls) {
  connections->buffers = (HostBuffers){.audio.channels = 2, .has_gaps = true};
  connections->info = info;
  connections->input_count = controls->input_count;
  for (uint32_t place = 0; place < MOST_CONTROLS; ++place) {
    const PortInfo* const port = place < controls->count ? controls->ports[place] : info->ports;
    connections->sources[place] = &port->fallback;
    connections->bits_seen[place] = bits_at(&port->fallback);
  }
}

static void count_channels(HostBuffers* buffers, uint32_t moved) {
  Audio* const audio = &buffers->audio;
  uint32_t count = more(audio->channels, round_up(moved + 1, 2));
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
    audio->in[port->place] = data;
    count_channels(&connections->buffers, port->place);
    break;
  case PORT_AUDIO_OUT:
    audio->out[port->place] = data;
    count_channels(&connections->buffers, port->place);
    break;
  case PORT_EVENTS_IN:
    connections->events_in[port->place] = data;
    break;
  case PORT_EVENTS_OUT:
    connections->events_out = data;
    break;
  case PORT_METER:
    connections->meters[port->place] = data;
    break;
  default:
    connections->sources[port->place] = data ? data : &port->fallback;
    break;
  }
}

void connections_read(Connections* connections, Core* core, uint32_t frames) {
  for (uint32_t place = 0; place < connections->input_count; ++place) {
    const float value = *connections->sources[place];
    if (bits_at(&value) != connections->bits_seen[place]) {
      connections->bits_seen[place] = bits_at(&value);
      core_set_control(core, place, value, frames);
    }
  }
}

void connections_write(const Connections* connections, const Controls* controls) {
  for (uint32_t place = controls->input_count; place < controls->count; ++place) {
    if (connections->meters[place]) {
      *connections->meters[place] = controls_output(controls, place);
    }
  }
}
