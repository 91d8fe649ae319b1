// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "clap/changes.h"

#include "clap/parameter_ports.h"

/// Hosts repeat a value that stands still, which the core would take for movement.
static void set_control(ClapInstance* self, uint32_t slot, float value, uint32_t frames) {
  const Controls* const controls = &self->core->controls;
  if (port_accept(controls->ports[slot], value) != controls->readings[slot]) {
    core_set_control(self->core, slot, value, frames);
  }
}

void changes_take_value(ClapInstance* self, const clap_event_header_t* header, uint32_t frames) {
  const clap_event_param_value_t* const event = EVENT_AS(header, clap_event_param_value_t);
  const PortInfo* const port = event && header->type == CLAP_EVENT_PARAM_VALUE
                                   ? parameter_port(self, event->param_id)
                                   : NULL;
  if (port && port->kind != PORT_METER) {
    set_control(self, port->slot, parameter_to_port(port, event->value), frames);
    self->exchange.values[port->slot] = self->core->controls.readings[port->slot];
  }
}

/// For a host that gives no list, all is told.
static bool tell(const clap_output_events_t* out, const clap_event_header_t* event) {
  return !out || out->try_push(out, event);
}

static bool tell_gesture(const clap_output_events_t* out, uint16_t type, clap_id id) {
  const clap_event_param_gesture_t event = {{.size = sizeof(event), .type = type}, id};
  return tell(out, &event.header);
}

static bool tell_value(const clap_output_events_t* out, clap_id id, double value) {
  const clap_event_param_value_t event = {
      {.size = sizeof(event), .type = CLAP_EVENT_PARAM_VALUE}, id, NULL, -1, -1, -1, -1, value};
  return tell(out, &event.header);
}

/// The sets of an Exchange, as they were taken from it.
typedef struct {
  ControlSet held, edited, pressed, touched;
} Edits;

/// The editor touches, edits and lets go, and these are read in the opposite order. So no value
/// falls outside its gesture. A trigger that was pressed stays down until the next block.
static Edits take_edits(Exchange* exchange) {
  Edits edits = {.held = exchange->held};
  edits.edited = atomic_exchange(&exchange->edited, 0);
  edits.pressed = atomic_exchange(&exchange->pressed, 0);
  edits.touched = atomic_exchange(&exchange->touched, 0);
  edits.held |= exchange->held | edits.pressed;
  edits.edited |= edits.pressed;
  edits.touched |= edits.held;
  return edits;
}

static float value_at(const ClapInstance* self, const Edits* edits, uint32_t slot) {
  return edits->pressed & slot_bit(slot) ? 1.0f : self->exchange.values[slot];
}

/// Follows a refusal. That means a full queue in most hosts, but Carla refuses every gesture.
static bool may_yet_take_gestures(ClapInstance* self) {
  enum { MAX_REFUSALS = 64 };
  self->gesture_refusals = min_u32(self->gesture_refusals + 1, MAX_REFUSALS);
  return self->takes_gestures || self->gesture_refusals < MAX_REFUSALS;
}

/// Takes what it has told out of `edits`. Returns false if the host has no room for the rest.
static bool tell_edit(ClapInstance* self, Edits* edits, uint32_t slot,
                      const clap_output_events_t* out) {
  const ControlSet bit = slot_bit(slot);
  const PortInfo* const port = self->core->controls.ports[slot];
  const clap_id id = (clap_id)(port - self->exchange.info->ports);
  if (edits->touched & ~self->gestures & bit) {
    if (tell_gesture(out, CLAP_EVENT_PARAM_GESTURE_BEGIN, id)) {
      self->gestures |= bit;
      self->takes_gestures = true;
    } else if (may_yet_take_gestures(self)) {
      return false;
    }
  }
  if ((edits->edited & bit) &&
      !tell_value(out, id, parameter_from_port(port, value_at(self, edits, slot)))) {
    return false;
  }
  edits->touched &= ~bit;
  edits->edited &= ~bit;
  const ControlSet ending = self->gestures & ~edits->held & bit;
  if (ending && !tell_gesture(out, CLAP_EVENT_PARAM_GESTURE_END, id)) {
    return false;
  }
  self->gestures &= ~ending;
  return true;
}

void changes_take_news(ClapInstance* self, const clap_output_events_t* out, uint32_t frames) {
  Exchange* const exchange = &self->exchange;
  exchange->has_news = false;
  Edits edits = take_edits(exchange);
  for (ControlSet rest = atomic_exchange(&exchange->changed, 0) | edits.pressed; rest;
       rest &= rest - 1) {
    const uint32_t slot = (uint32_t)__builtin_ctzll(rest);
    set_control(self, slot, value_at(self, &edits, slot), frames);
  }
  bool is_done = edits.pressed == 0;
  for (ControlSet rest = edits.touched | edits.edited | self->gestures; rest; rest &= rest - 1) {
    const uint32_t slot = (uint32_t)__builtin_ctzll(rest);
    is_done &= tell_edit(self, &edits, slot, out);
  }
  if (!is_done) {
    exchange->changed |= edits.pressed;
    exchange->touched |= edits.touched;
    exchange->edited |= edits.edited | edits.pressed;
    exchange->has_news = true;
    exchange->host->request_callback(exchange->host); // Only the main thread may ask for a flush
  }
  for (unsigned entry = 0; queue_front(&exchange->midi_queue, &entry);) {
    if (self->is_active) {
      core_begin_block(self->core);
      notes_deliver_midi(self->core, exchange->midi[entry]);
    }
    queue_pop(&exchange->midi_queue);
  }
}

void changes_flush(const clap_plugin_t* plugin, const clap_input_events_t* in,
                   const clap_output_events_t* out) {
  ClapInstance* const self = instance_of(plugin);
  changes_take_news(self, out, 0);
  for (uint32_t i = 0, count = count_events(in); i < count; ++i) {
    changes_take_value(self, event_at(in, i), 0);
  }
}
