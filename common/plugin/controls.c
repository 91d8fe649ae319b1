// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "plugin/controls.h"

#include "dsp/base/ramp.h"

#include <math.h>

void controls_init(Controls* controls, const PluginInfo* info, const PluginType* type,
                   const void* plugin, double rate, bool draws_lines) {
  controls->type = type;
  controls->plugin = plugin;
  controls->rate = rate;
  controls->ramp_frames = frames_in(RAMP_SECONDS, rate);
  for (const PortInfo* port = info->ports; port < info->ports + info->port_count; ++port) {
    if (port_is_control(port)) {
      const bool has_lines = draws_lines && port_is_continuous(port);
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

/// Not by value: a copy would wait for each of the plugin's stores.
static void find_timing(const Controls* controls, uint32_t slot, ControlTiming* timing) {
  *timing = (ControlTiming){.ramp_frames = controls->ramp_frames, .longest_delay = UINT32_MAX};
  if (controls->type->timing) {
    controls->type->timing(controls->plugin, controls->values, controls->values + slot,
                           controls->rate, timing);
  }
}

static bool draw_line(Controls* controls, uint32_t slot, AutomationPoint reading) {
  ControlTiming timing;
  find_timing(controls, slot, &timing);
  return automation_draw_line(&controls->automation[slot], controls->values[slot], reading,
                              &timing);
}

void controls_receive(Controls* controls, uint32_t slot, float reading, uint64_t now,
                      uint32_t frames) {
  const float value = controls->readings[slot] = port_accept(controls->ports[slot], reading);
  if (automation_count_reading(&controls->automation[slot], now, frames) &&
      draw_line(controls, slot, (AutomationPoint){now, value})) {
    controls->lines |= slot_bit(slot);
  } else {
    controls->lines &= ~slot_bit(slot);
    controls->values[slot] = value;
    controls->due |= slot_bit(slot);
  }
}

uint32_t controls_follow(Controls* controls, uint64_t now, uint32_t frames) {
  controls->due |= controls->lines;
  for (ControlSet rest = controls->lines; rest; rest &= rest - 1) {
    const uint32_t slot = (uint32_t)__builtin_ctzll(rest);
    const uint32_t frames_left =
        automation_follow(&controls->automation[slot], now, &controls->values[slot]);
    if (frames_left > 0) {
      ControlTiming timing;
      find_timing(controls, slot, &timing);
      frames = min_u32(frames, min_u32(frames_left, timing_step_frames(&timing)));
    } else {
      controls->lines &= ~slot_bit(slot);
    }
  }
  return frames;
}
