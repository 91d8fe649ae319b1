// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "clap/processing.h"

#include "clap/instance.h"
#include "clap/notes.h"
#include "clap/parameters.h"

// For what most blocks skip: inline, it would cost each of them a larger stack frame.
#define NOINLINE __attribute__((noinline))

/// Hosts repeat a value that stands still, which the core would take for movement.
static void set_control(Instance* self, uint32_t place, float value, uint32_t frames) {
  if (value != self->core->controls.readings[place]) {
    core_set_control(self->core, place, value, frames);
  }
}

static void take_value(Instance* self, const clap_event_header_t* header, uint32_t frames) {
  const clap_event_param_value_t* const event = (const void*)header;
  const PortInfo* const port =
      header->space_id == CLAP_CORE_EVENT_SPACE_ID && header->type == CLAP_EVENT_PARAM_VALUE
          ? parameter_port(self, event->param_id)
          : NULL;
  if (port && port->kind != PORT_METER) {
    set_control(self, port->place, parameter_to_port(port, event->value), frames);
    self->exchange.values[port->place] = self->core->controls.readings[port->place];
  }
}

static bool tell_gesture(const clap_output_events_t* out, uint16_t type, clap_id id) {
  const clap_event_param_gesture_t event = {{.size = sizeof(event), .type = type}, id};
  return out->try_push(out, &event.header);
}

static bool tell_value(const clap_output_events_t* out, clap_id id, double value) {
  const clap_event_param_value_t event = {
      {.size = sizeof(event), .type = CLAP_EVENT_PARAM_VALUE}, id, NULL, -1, -1, -1, -1, value};
  return out->try_push(out, &event.header);
}

/// The editor touches, edits and lets go, and these are read in the opposite order. So no value
/// falls outside its gesture. What the host has no room for is told with the next block.
static void tell_edits(Instance* self, const clap_output_events_t* out) {
  Exchange* const exchange = &self->exchange;
  const ControlSet held = exchange->held;
  const ControlSet edited = atomic_exchange(&exchange->edited, 0);
  const ControlSet touched = atomic_exchange(&exchange->touched, 0) | held;
  for (ControlSet rest = touched | edited | self->gestures; rest; rest &= rest - 1) {
    const uint32_t place = (uint32_t)__builtin_ctzll(rest);
    const ControlSet bit = control_bit(place);
    const PortInfo* const port = self->core->controls.ports[place];
    const clap_id id = (clap_id)(port - exchange->info->ports);
    bool is_told = true;
    if (touched & ~self->gestures & bit) {
      is_told = tell_gesture(out, CLAP_EVENT_PARAM_GESTURE_BEGIN, id);
      self->gestures |= is_told ? bit : 0;
    }
    if (is_told && (edited & bit)) {
      is_told = tell_value(out, id, parameter_from_port(port, exchange->values[place]));
    }
    if (is_told && (self->gestures & ~held & bit)) {
      is_told = tell_gesture(out, CLAP_EVENT_PARAM_GESTURE_END, id);
      self->gestures &= is_told ? ~bit : ~(ControlSet)0;
    }
    if (!is_told) {
      exchange->touched |= touched & bit;
      exchange->edited |= edited & bit;
      exchange->has_news = true;
    }
  }
}

static NOINLINE void take_news(Instance* self, const clap_output_events_t* out, uint32_t frames) {
  Exchange* const exchange = &self->exchange;
  exchange->has_news = false;
  for (ControlSet rest = atomic_exchange(&exchange->changed, 0); rest; rest &= rest - 1) {
    const uint32_t place = (uint32_t)__builtin_ctzll(rest);
    set_control(self, place, exchange->values[place], frames);
  }
  tell_edits(self, out);
  for (unsigned slot = 0; queue_front(&exchange->midi_queue, &slot);) {
    if (self->is_active) {
      core_begin_block(self->core);
      notes_deliver_midi(self->core, exchange->midi[slot]);
    }
    queue_pop(&exchange->midi_queue);
  }
}

void processing_flush(const clap_plugin_t* plugin, const clap_input_events_t* in,
                      const clap_output_events_t* out) {
  Instance* const self = instance_of(plugin);
  take_news(self, out, 0);
  for (uint32_t i = 0, count = in->size(in); i < count; ++i) {
    take_value(self, in->get(in, i), 0);
  }
}

static NOINLINE void tell_transport(Instance* self, const clap_event_transport_t* transport) {
  const Timeline timeline = core_timeline(self->core, 0);
  const Transport news = playhead_follow(&self->playhead, transport, &timeline);
  core_transport(self->core, &news);
}

static inline void take_transport(Instance* self, const clap_event_transport_t* transport) {
  if (transport && !playhead_expects(&self->playhead, transport)) {
    tell_transport(self, transport);
  }
}

static inline void run_span(Instance* self, uint32_t at, uint32_t end) {
  core_process(self->core, &self->buffers, at, end);
  playhead_advance(&self->playhead, end - at);
}

/// Each span begins with the events of one frame. Parameters go first, so that a note or a start
/// of the transport finds them set.
static NOINLINE void run_events(Instance* self, const clap_process_t* process, uint32_t count) {
  const clap_input_events_t* const in = process->in_events;
  const uint32_t frames = process->frames_count;
  uint32_t at = 0;
  uint32_t first = 0;
  do {
    uint32_t last = first;
    while (last < count && fewer(in->get(in, last)->time, frames) <= at) {
      ++last;
    }
    const uint32_t end = last < count ? fewer(in->get(in, last)->time, frames) : frames;
    for (uint32_t i = first; i < last; ++i) {
      take_value(self, in->get(in, i), end - at);
    }
    core_begin_block(self->core);
    take_transport(self, at == 0 ? process->transport : NULL);
    for (; first < last; ++first) {
      const clap_event_header_t* const event = in->get(in, first);
      if (event->space_id == CLAP_CORE_EVENT_SPACE_ID && event->type == CLAP_EVENT_TRANSPORT) {
        take_transport(self, (const void*)event);
      } else if (event->space_id == CLAP_CORE_EVENT_SPACE_ID) {
        notes_deliver(self->core, event);
      }
    }
    run_span(self, at, end);
    at = end;
  } while (first < count);
}

static uint32_t channels_in(const clap_audio_buffer_t* buses, uint32_t bus_count) {
  return bus_count > 0 && buses->data32 ? buses->channel_count : 0;
}

/// A host may give fewer channels than the plugin has. The core counts them in whole pairs.
static void connect_audio(Instance* self, const clap_process_t* process) {
  const uint32_t inputs = fewer(channels_in(process->audio_inputs, process->audio_inputs_count),
                                self->channel_counts[true]);
  const uint32_t outputs = fewer(channels_in(process->audio_outputs, process->audio_outputs_count),
                                 self->channel_counts[false]);
  HostBuffers* const buffers = &self->buffers;
  buffers->audio.channels = more(round_up(more(inputs, outputs), 2), 2);
  buffers->has_gaps = false;
  for (uint32_t i = 0; i < buffers->audio.channels; ++i) {
    buffers->audio.in[i] = i < inputs ? process->audio_inputs->data32[i] : NULL;
    buffers->audio.out[i] = i < outputs ? process->audio_outputs->data32[i] : NULL;
    buffers->has_gaps |= !buffers->audio.in[i] || !buffers->audio.out[i];
  }
}

static NOINLINE void end_block(Instance* self, uint32_t frames) {
  Core* const core = self->core;
  Exchange* const exchange = &self->exchange;
  if (exchange->is_watched) {
    core_watch(core);
  }
  core_end_block(core, frames);
  for (uint32_t place = core->controls.input_count; place < core->controls.count; ++place) {
    atomic_store_explicit(&exchange->values[place], controls_output(&core->controls, place),
                          memory_order_relaxed);
  }
  unsigned slot = 0;
  if (core->watched_frames > 0 && queue_back(&exchange->feed_queue, &slot)) {
    FeedMessage* const message = &exchange->feed[slot];
    message->size = core_read_feed(core, message->words, sizeof(message->words));
    if (message->size > 0) {
      queue_push(&exchange->feed_queue);
    }
  }
  // A host may learn of a new latency only during activation.
  if (self->latency_now && (uint32_t)*self->latency_now != self->latency && !self->awaits_restart) {
    self->awaits_restart = true;
    exchange->host->request_restart(exchange->host);
  }
}

clap_process_status processing_run(const clap_plugin_t* plugin, const clap_process_t* process) {
  Instance* const self = instance_of(plugin);
  const uint32_t frames = process->frames_count;
  connect_audio(self, process);
  if (self->exchange.has_news) {
    take_news(self, process->out_events, frames);
  }
  const uint32_t count = process->in_events->size(process->in_events);
  if (count > 0) {
    run_events(self, process, count);
  } else {
    core_begin_block(self->core);
    take_transport(self, process->transport);
    run_span(self, 0, frames);
  }
  if (self->core->has_outputs) {
    end_block(self, frames);
  }
  return CLAP_PROCESS_CONTINUE;
}
