// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "lv2/ports.h"

#include <math.h>

static float within_range(const PortInfo* info, float value) {
  const float raised = value > info->minimum ? value : info->minimum;
  return raised < info->maximum ? raised : info->maximum;
}

static float tidy(const PortInfo* info, float value) {
  if (isnan(value)) {
    return info->fallback;
  }
  if (info->kind == PORT_TOGGLE) {
    return value > 0.0f ? 1.0f : 0.0f;
  }
  return within_range(info, info->kind == PORT_INTEGER ? roundf(value) : value);
}

static uint32_t bits_of(float value) {
  uint32_t bits = 0;
  memcpy(&bits, &value, sizeof(bits));
  return bits;
}

void ports_init(Ports* ports, const PortInfo* table, uint32_t count) {
  *ports = (Ports){.table = table, .count = count};
  for (size_t place = 0; place < MOST_CONTROLS; ++place) {
    ports->inputs[place] = (ControlInput){&table->fallback, bits_of(table->fallback)};
  }
  for (const PortInfo* info = table; info < table + count; ++info) {
    if (info->kind >= PORT_NUMBER) {
      ports->control_count += 1;
      ports->input_count += info->kind != PORT_METER;
      ports->inputs[info->place] = (ControlInput){&info->fallback, bits_of(info->fallback)};
      ports->infos[info->place] = info;
      ports->controls[info->place] = info->fallback;
    }
  }
}

bool ports_have(const Ports* ports, PortKind kind) {
  for (uint32_t index = 0; index < ports->count; ++index) {
    if (ports->table[index].kind == kind) {
      return true;
    }
  }
  return false;
}

const float* ports_control(const Ports* ports, const char* symbol) {
  for (uint32_t i = 0; i < ports->control_count; ++i) {
    if (strcmp(ports->infos[i]->symbol, symbol) == 0) {
      return &ports->controls[i];
    }
  }
  return NULL;
}

void ports_connect(Ports* ports, uint32_t index, void* data) {
  if (index >= ports->count) {
    return;
  }
  const PortInfo* const info = &ports->table[index];
  Audio* const audio = &ports->audio;
  switch (info->kind) {
  case PORT_AUDIO_IN:
    audio->in[info->place] = data;
    break;
  case PORT_AUDIO_OUT:
    audio->out[info->place] = data;
    break;
  case PORT_EVENTS_IN:
    ports->events_in = data;
    break;
  case PORT_EVENTS_OUT:
    ports->events_out = data;
    break;
  case PORT_METER:
    ports->meters[info->place] = data;
    break;
  default:
    ports->inputs[info->place].source = data ? data : &info->fallback;
    break;
  }
  ports->has_all_audio = audio->in[0] && audio->in[1] && audio->out[0] && audio->out[1];
}

float ports_read(Ports* ports, uint32_t place) {
  const float written = *ports->inputs[place].source;
  ports->inputs[place].bits_seen = bits_of(written);
  return tidy(ports->infos[place], written);
}

void ports_read_all(Ports* ports) {
  for (uint32_t place = 0; place < ports->input_count; ++place) {
    ports->controls[place] = ports_read(ports, place);
  }
}

void ports_write(const Ports* ports) {
  for (uint32_t i = ports->input_count; i < ports->control_count; ++i) {
    if (ports->meters[i]) {
      *ports->meters[i] = within_range(ports->infos[i], ports->controls[i]);
    }
  }
}
