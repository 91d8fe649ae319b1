// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The bridge's audio thread: LV2's ports and atoms become CLAP's buffers and events.

#include "clap_bridge_private.h"
#include "dsp/base/maths.h"

#include <string.h>

static uint32_t bridge_event_count(const clap_input_events_t* list) {
  return ((const Bridge*)list->ctx)->event_count;
}

static const clap_event_header_t* bridge_event(const clap_input_events_t* list, uint32_t index) {
  clap_require(index < bridge_event_count(list), "an event's index is below their count");
  return &((const Bridge*)list->ctx)->events[index].header;
}

static void add_event(Bridge* self, uint32_t time, uint16_t type, BridgeEvent event) {
  event.header = (clap_event_header_t){.size = sizeof(event), .time = time, .type = type};
  self->events[self->event_count++] = event;
}

/// A NaN is sent with every block.
static void add_values(Bridge* self) {
  const bool sends_all = atomic_exchange(&self->host.has_new_values, false);
  self->event_count = 0;
  for (uint32_t i = 0; i < under_test.control_count; ++i) {
    const Port* const port = under_test.controls[i];
    const float* const source = self->ports[port->index];
    const float value = source ? *source : port->default_value;
    if (sends_all || value != self->sent[port->index]) {
      self->sent[port->index] = value;
      const double told = port == under_test.enabled ? 1.0 - (double)value : (double)value;
      add_event(self, 0, CLAP_EVENT_PARAM_VALUE,
                (BridgeEvent){.value = {.param_id = port->index, .value = told}});
    }
  }
}

void bridge_flush(Bridge* self) {
  add_values(self);
  self->params->flush(self->plugin, &(clap_input_events_t){self, bridge_event_count, bridge_event},
                      &self->host.out_events);
}

static clap_event_transport_t transport_at(const Bridge* self, uint32_t time) {
  const double seconds = (double)(self->position + (self->rolls ? time : 0)) / self->rate;
  return (clap_event_transport_t){
      .flags = CLAP_TRANSPORT_HAS_SECONDS_TIMELINE | (self->rolls ? CLAP_TRANSPORT_IS_PLAYING : 0U),
      .song_pos_seconds = llround(clamp(seconds, -4e9, 4e9) * (double)CLAP_SECTIME_FACTOR)};
}

static void add_atom(Bridge* self, uint32_t time, const LV2_Atom* atom) {
  const EventTypes* const types = &self->patch.types;
  const uint8_t* const bytes = (const uint8_t*)(atom + 1);
  const FileMessage message = file_patch_read(&self->patch, atom);
  Transport news;
  if (atom->type == types->midi && atom->size >= 3) {
    add_event(self, time, CLAP_EVENT_MIDI,
              (BridgeEvent){.midi.data = {bytes[0], bytes[1], bytes[2]}});
  } else if (events_read_transport(types, atom, &news) && news.has_frame && news.has_speed) {
    self->has_transport = true;
    self->rolls = news.speed != 0.0;
    self->position = news.frame - (self->rolls ? time : 0);
    add_event(self, time, CLAP_EVENT_TRANSPORT,
              (BridgeEvent){.transport = transport_at(self, time)});
  } else if (atom->type == types->watch) {
    self->instance->exchange.is_watched = true;
  } else if (under_test.file && message.kind == FILE_MESSAGE_SET) {
    char* const path = self->choices[self->choice.writing];
    const size_t length = message.length < FILE_PATH_BYTES ? message.length : FILE_PATH_BYTES;
    memcpy(path, message.path, length);
    path[length] = '\0';
    triple_buffer_publish(&self->choice);
    self->has_work = true;
  }
}

static void* port_data(const Bridge* self, const Port* port) {
  return port ? self->ports[port->index] : NULL;
}

static clap_audio_buffer_t bus_of(const Bridge* self, const Port* const* ports, float** channels) {
  uint32_t count = 0;
  for (; count < MAX_AUDIO_PORTS && ports[count]; ++count) {
    channels[count] = port_data(self, ports[count]);
  }
  return (clap_audio_buffer_t){.data32 = channels, .channel_count = count};
}

void bridge_write_meters(Bridge* self) {
  const Exchange* const exchange = &self->instance->exchange;
  for (uint32_t index = 0; index < exchange->info->port_count; ++index) {
    const PortInfo* const port = &exchange->info->ports[index];
    if (port->kind == PORT_METER && self->ports[index]) {
      *(float*)self->ports[index] =
          port->role == ROLE_LATENCY ? *self->instance->latency_now : exchange->values[port->slot];
    }
  }
  const float* const latency = self->instance->latency_now;
  clap_require(!latency || (uint32_t)*latency == self->latency || self->host.wants_restart,
               "a new latency asks for a restart");
}

static void notify(Bridge* self) {
  Exchange* const exchange = &self->instance->exchange;
  LV2_Atom_Forge* const forge = &self->patch.forge;
  LV2_Atom_Forge_Frame sequence;
  if (!events_begin_output(&self->patch.types, forge, port_data(self, under_test.notify),
                           &sequence)) {
    return;
  }
  self->has_report |= triple_buffer_update(&self->report);
  const BridgeReport* const report = &self->reports[self->report.reading];
  self->has_report =
      self->has_report &&
      !file_patch_write(&self->patch,
                        &(FileReport){report->status.path, report->status.error,
                                      &report->status.summary, report->changes_state});
  for (unsigned slot = 0; queue_front(&exchange->feed_queue, &slot);) {
    const FeedMessage* const message = &exchange->feed[slot];
    if (forge->offset + message->size + 2 * sizeof(LV2_Atom_Event) <= forge->size) {
      events_write(forge, self->patch.types.feed, message->words, message->size);
    }
    queue_pop(&exchange->feed_queue);
  }
  lv2_atom_forge_pop(forge, &sequence);
}

/// Events stay as far out of order, and out of the block, as they came.
void bridge_run(LV2_Handle handle, uint32_t frames) {
  Bridge* const self = handle;
  const clap_event_transport_t transport = transport_at(self, 0);
  const bool has_transport = self->has_transport;
  add_values(self);
  EventReader reader = events_open(&self->patch.types, port_data(self, under_test.events));
  for (const LV2_Atom_Event* event; (event = events_next(&reader));) {
    add_atom(self, (uint32_t)clamp((double)event->time.frames, 0.0, UINT32_MAX), &event->body);
  }
  float* channels[2][MAX_AUDIO_PORTS];
  const clap_audio_buffer_t input = bus_of(self, under_test.inputs, channels[0]);
  clap_audio_buffer_t output = bus_of(self, under_test.outputs, channels[1]);
  const clap_process_t process = {
      .steady_time = -1,
      .frames_count = frames,
      .transport = has_transport ? &transport : NULL,
      .audio_inputs = &input,
      .audio_outputs = &output,
      .audio_inputs_count = input.channel_count > 0,
      .audio_outputs_count = output.channel_count > 0,
      .in_events = &(clap_input_events_t){self, bridge_event_count, bridge_event},
      .out_events = &self->host.out_events};
  clap_require(self->plugin->process(self->plugin, &process) == CLAP_PROCESS_CONTINUE,
               "it goes on processing");
  self->position += self->rolls ? frames : 0;
  bridge_write_meters(self);
  notify(self);

  self->has_work |=
      atomic_exchange_explicit(&self->host.wants_callback, false, memory_order_relaxed);
  if (self->has_work && self->worker) {
    self->has_work = self->worker->schedule_work(self->worker->handle, sizeof(frames), &frames) !=
                     LV2_WORKER_SUCCESS;
  }
}
