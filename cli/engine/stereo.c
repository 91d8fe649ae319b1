// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "engine/stereo.h"

#include <float.h>
#include <math.h>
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
    if (all.count < 2) {
      all.ports[all.count++] = i;
    }
    if (port->in_main_group && main_group.count < 2) {
      main_group.ports[main_group.count++] = i;
    }
  }
  return main_group.count > 0 ? main_group : all;
}

bool stereo_init(Stereo* stereo, const Plugin* plugin, Error* error) {
  *stereo = (Stereo){
      .plugin = plugin, .inputs = audio_ports(plugin, true), .outputs = audio_ports(plugin, false)};
  return stereo->inputs.count + stereo->outputs.count > 0 ||
         error_usage(error, "%s has no audio ports, so it cannot stand in a chain",
                     plugin->short_name);
}

bool stereo_instantiate(Stereo* stereo, InstanceSetup setup, Error* error) {
  const uint32_t needed = stereo->inputs.count == 1 && stereo->outputs.count == 1 ? 2 : 1;
  for (; stereo->instance_count < needed; ++stereo->instance_count) {
    stereo->instances[stereo->instance_count] = instance_new(stereo->plugin, setup, error);
    if (!stereo->instances[stereo->instance_count]) {
      return false;
    }
  }
  return true;
}

static bool delays(const Stereo* stereo) {
  return stereo->plugin->latency && stereo->inputs.count && stereo->outputs.count;
}

bool stereo_settle(Stereo* stereo, Error* error) {
  const bool is_needed = delays(stereo) || stereo->plugin->has_worker;
  for (uint32_t i = 0; is_needed && i < stereo->instance_count; ++i) {
    if (!instance_settle(stereo->instances[i], error)) {
      return false;
    }
  }
  return true;
}

bool stereo_set_parameter(Stereo* stereo, const Parameter* parameter, ParameterValue value,
                          Error* error) {
  for (uint32_t i = 0; i < stereo->instance_count; ++i) {
    if (!instance_set(stereo->instances[i], parameter, value, error)) {
      return false;
    }
  }
  return true;
}

void stereo_activate(Stereo* stereo) {
  for (uint32_t i = 0; i < stereo->instance_count; ++i) {
    instance_activate(stereo->instances[i]);
  }
}

uint32_t stereo_latency(const Stereo* stereo) {
  const float reported = delays(stereo) ? stereo_get(stereo, stereo->plugin->latency) : 0.0f;
  return (uint32_t)lrintf(fminf(fmaxf(reported, 0.0f), MAX_LATENCY_FRAMES));
}

void stereo_destroy(Stereo* stereo) {
  while (stereo->instance_count > 0) {
    instance_free(stereo->instances[--stereo->instance_count]);
  }
}

float stereo_get(const Stereo* stereo, const Port* port) {
  return *instance_buffer(stereo->instances[0], port->index);
}

void stereo_set(Stereo* stereo, const Port* port, float value) {
  for (uint32_t i = 0; i < stereo->instance_count; ++i) {
    *instance_buffer(stereo->instances[i], port->index) = value;
  }
}

bool stereo_send_midi(Stereo* stereo, uint32_t frame, const uint8_t* bytes, uint32_t size) {
  bool sent = true;
  for (uint32_t i = 0; i < stereo->instance_count; ++i) {
    sent = instance_send_midi(stereo->instances[i], frame, bytes, size) && sent;
  }
  return sent;
}

/// The buffer that carries a channel through one of `ports`.
static float* channel_buffer(const Stereo* stereo, const AudioPorts* ports, uint32_t channel) {
  return instance_buffer(stereo->instances[stereo->instance_count > 1 ? channel : 0],
                         ports->ports[ports->count > 1 ? channel : 0]);
}

static void feed(const Stereo* stereo, float* const channels[2], uint32_t frames) {
  if (stereo->inputs.count * stereo->instance_count == 2) {
    for (uint32_t c = 0; c < 2; ++c) {
      memcpy(channel_buffer(stereo, &stereo->inputs, c), channels[c], frames * sizeof(float));
    }
  } else if (stereo->inputs.count == 1) {
    float* const input = channel_buffer(stereo, &stereo->inputs, 0);
    for (uint32_t i = 0; i < frames; ++i) {
      input[i] = 0.5f * (channels[0][i] + channels[1][i]);
    }
  }
}

/// Returns how many there were.
static uint32_t zero_non_finite(float* samples, uint32_t frames) {
  uint32_t count = 0;
  for (uint32_t i = 0; i < frames; ++i) {
    const bool is_finite = fabsf(samples[i]) <= FLT_MAX;
    count += !is_finite;
    samples[i] = is_finite ? samples[i] : 0.0f;
  }
  return count;
}

static void collect(Stereo* stereo, float* const channels[2], uint32_t frames) {
  for (uint32_t c = 0; c < 2 && stereo->outputs.count > 0; ++c) {
    float* const output = channel_buffer(stereo, &stereo->outputs, c);
    stereo->bad_samples += zero_non_finite(output, frames);
    if (stereo->inputs.count > 0) {
      memcpy(channels[c], output, frames * sizeof(float));
    } else {
      for (uint32_t i = 0; i < frames; ++i) {
        channels[c][i] += output[i];
      }
    }
  }
}

void stereo_run(Stereo* stereo, float* left, float* right, uint32_t frames) {
  float* const channels[2] = {left, right};

  if (stereo->plugin->takes_any_buffers && stereo->inputs.count == 2) {
    for (uint32_t c = 0; c < 2; ++c) {
      instance_connect(stereo->instances[0], stereo->inputs.ports[c], channels[c]);
      instance_connect(stereo->instances[0], stereo->outputs.ports[c], channels[c]);
    }
    instance_run(stereo->instances[0], frames);
    return;
  }

  feed(stereo, channels, frames);
  for (uint32_t i = 0; i < stereo->instance_count; ++i) {
    instance_run(stereo->instances[i], frames);
  }
  collect(stereo, channels, frames);
}
