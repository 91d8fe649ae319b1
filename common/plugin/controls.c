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
      controls->ports[port->place] = port;
      controls->values[port->place] = controls->readings[port->place] = port->fallback;
      controls->automation[port->place] =
          automation_new(has_lines ? frames_in(AUTOMATION_SECONDS, rate) : 0,
                         port->kind == PORT_ANGLE ? port->maximum : 0.0f);
    }
  }
}

const float* controls_find(const Controls* controls, ControlRole role) {
  for (uint32_t place = 0; place < controls->count; ++place) {
    if (controls->ports[place]->role == role) {
      return &controls->values[place];
    }
  }
  return NULL;
}

void controls_override(Controls* controls, const float* control, float value) {
  const uint32_t place = controls_place(controls, control);
  controls->values[place] =
      isnan(value) ? controls->readings[place] : port_clamp(controls->ports[place], value);
}

void controls_reset(Controls* controls) {
  for (uint32_t place = 0; place < controls->input_count; ++place) {
    Automation* const automation = &controls->automation[place];
    *automation = automation_new(automation->window, automation->period);
    controls->values[place] = controls->readings[place];
  }
  controls->lines = 0;
}

static ControlTiming timing_of(const Controls* controls, uint32_t place) {
  ControlTiming timing = {.ramp_frames = frames_in(RAMP_SECONDS, controls->rate),
                          .longest_delay = UINT32_MAX};
  if (controls->type->timing) {
    controls->type->timing(controls->plugin, controls->values, controls->values + place,
                           controls->rate, &timing);
  }
  return timing;
}

void controls_receive(Controls* controls, uint32_t place, float reading, uint64_t now,
                      uint32_t frames) {
  Automation* const automation = &controls->automation[place];
  const float value = controls->readings[place] = port_accept(controls->ports[place], reading);
  if (automation_count_reading(automation, now, frames) &&
      automation_draw_line(automation, controls->values[place], (AutomationPoint){now, value},
                           timing_of(controls, place))) {
    controls->lines |= (ControlSet)1 << place;
  } else {
    controls->lines &= ~((ControlSet)1 << place);
    controls->values[place] = value;
    controls->are_due = true;
  }
}

uint32_t controls_follow(Controls* controls, uint64_t now, uint32_t frames) {
  for (ControlSet rest = controls->lines; rest; rest &= rest - 1) {
    const uint32_t place = (uint32_t)__builtin_ctzll(rest);
    const uint32_t frames_left =
        automation_follow(&controls->automation[place], now, &controls->values[place]);
    if (frames_left > 0) {
      frames = fewer(frames, fewer(frames_left, timing_step_frames(timing_of(controls, place))));
    } else {
      controls->lines &= ~((ControlSet)1 << place);
    }
  }
  return frames;
}
