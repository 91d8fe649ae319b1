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

static void take(Ports* ports, ControlInput* input, float value) {
  const PortInfo* const info = &ports->table[input->index];
  const float tidied = tidy(info, value);
  memcpy(&input->bits_seen, &value, sizeof(value));
  memcpy((char*)&ports->controls + info->field, &tidied, sizeof(tidied));
}

void ports_init(Ports* ports, const PortInfo* table, uint32_t count) {
  *ports = (Ports){.table = table, .count = count};
  for (uint32_t index = 0; index < count; ++index) {
    const PortInfo* const info = &table[index];
    if (info->kind == PORT_METER) {
      ports->slots[index] = (uint8_t)ports->meter_count;
      ports->meters[ports->meter_count++].info = info;
    } else if (info->kind >= PORT_NUMBER) {
      ports->slots[index] = (uint8_t)ports->input_count;
      ControlInput* const input = &ports->inputs[ports->input_count++];
      *input = (ControlInput){.source = &info->fallback, .index = index};
      take(ports, input, info->fallback);
    }
  }
}

void ports_connect(Ports* ports, uint32_t index, void* data) {
  if (index >= ports->count) {
    return;
  }
  const PortInfo* const info = &ports->table[index];
  switch (info->kind) {
  case PORT_AUDIO_IN:
    ports->audio.in[info->channel] = data;
    break;
  case PORT_AUDIO_OUT:
    ports->audio.out[info->channel] = data;
    break;
  case PORT_EVENTS:
    ports->events = data;
    break;
  case PORT_METER:
    ports->meters[ports->slots[index]].destination = data;
    break;
  default:
    ports->inputs[ports->slots[index]].source = data ? data : &info->fallback;
    break;
  }
}

void ports_read(Ports* ports) {
  for (uint32_t i = 0; i < ports->input_count; ++i) {
    ControlInput* const input = &ports->inputs[i];
    const float value = *input->source;
    uint32_t bits = 0;
    memcpy(&bits, &value, sizeof(bits));
    if (bits != input->bits_seen) {
      take(ports, input, value);
    }
  }
}

void ports_write(const Ports* ports) {
  for (uint32_t i = 0; i < ports->meter_count; ++i) {
    if (ports->meters[i].destination) {
      const PortInfo* const info = ports->meters[i].info;
      float value = 0.0f;
      memcpy(&value, (const char*)&ports->controls + info->field, sizeof(value));
      *ports->meters[i].destination = within_range(info, value);
    }
  }
}
