// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "plugin/controls.h"

#include "dsp/base/ramp.h"

#include <math.h>

void controls_init(Controls* controls, const PluginInfo* info, const PluginType* type,
                   const void* plugin, double rate, bool joins_readings) {
  controls->type = type;
  controls->plugin = plugin;
  controls->rate = rate;
  for (const PortInfo* port = info->ports; port < info->ports + info->port_count; ++port) {
    if (port_is_control(port)) {
      const bool has_lines = joins_readings && port_is_continuous(port);
      controls->count += 1;
      controls->input_count += port->kind != PORT_METER;
      controls->ports[port->slot] = port;
      controls->values[port->slot] = controls->readings[port->slot] = port->fallback;
      controls->automation[port->slot] =
          automation_new(has_lines ? frames_in(AUTOMATION_SECONDS, rate) : 0,
                         port->kind == PORT_ANGLE ? port->maximum : 0.0f);
    }
  }
}

const float* controls_find(const Controls* controls, ControlRole role) {
  for (uint32_t slot = 0; slot < controls->count; ++slot) {
    if (controls->ports[slot]->role == role) {
      return &controls->values[slot];
    }
  }
  return NULL;
}

void controls_override(Controls* controls, const float* control, float value) {
  const uint32_t slot = controls_slot(controls, control);
  controls->values[slot] =
      isnan(value) ? controls->readings[slot] : port_clamp(controls->ports[slot], value);
}

void controls_reset(Controls* controls) {
  for (uint32_t slot = 0; slot < controls->input_count; ++slot) {
    Automation* const automation = &controls->automation[slot];
    *automation = automation_new(automation->window, automation->period);
    controls->values[slot] = controls->readings[slot];
  }
  controls->lines = 0;
}

static ControlTiming timing_of(const Controls* controls, uint32_t slot) {
  ControlTiming timing = {.ramp_frames = frames_in(RAMP_SECONDS, controls->rate),
                          .longest_delay = UINT32_MAX};
  if (controls->type->timing) {
    controls->type->timing(controls->plugin, controls->values, controls->values + slot,
                           controls->rate, &timing);
  }
  return timing;
}

void controls_receive(Controls* controls, uint32_t slot, float reading, uint64_t now,
                      uint32_t frames) {
  Automation* const automation = &controls->automation[slot];
  const float value = controls->readings[slot] = port_accept(controls->ports[slot], reading);
  if (automation_count_reading(automation, now, frames) &&
      automation_draw_line(automation, controls->values[slot], (AutomationPoint){now, value},
                           timing_of(controls, slot))) {
    controls->lines |= (ControlSet)1 << slot;
  } else {
    controls->lines &= ~((ControlSet)1 << slot);
    controls->values[slot] = value;
    controls->are_due = true;
  }
}

uint32_t controls_follow(Controls* controls, uint64_t now, uint32_t frames) {
  for (ControlSet rest = controls->lines; rest; rest &= rest - 1) {
    const uint32_t slot = (uint32_t)__builtin_ctzll(rest);
    const uint32_t frames_left =
        automation_follow(&controls->automation[slot], now, &controls->values[slot]);
    if (frames_left > 0) {
      frames = min_u32(frames, min_u32(frames_left, timing_step_frames(timing_of(controls, slot))));
    } else {
      controls->lines &= ~((ControlSet)1 << slot);
    }
  }
  return frames;
}
