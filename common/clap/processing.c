// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "clap/processing.h"

#include "clap/changes.h"

// For what most blocks skip: inline, it would cost each of them a larger stack frame.
#define NOINLINE __attribute__((noinline))

static NOINLINE void tell_transport(ClapInstance* self, const clap_event_transport_t* transport) {
  const Timeline timeline = core_timeline(self->core, 0);
  const Transport news = playhead_follow(&self->playhead, transport, &timeline);
  core_transport(self->core, &news);
}

static inline void take_transport(ClapInstance* self, const clap_event_transport_t* transport) {
  if (transport && !playhead_expects(&self->playhead, transport)) {
    tell_transport(self, transport);
  }
}

static inline void run_span(ClapInstance* self, uint32_t at, uint32_t end) {
  core_process(self->core, &self->buffers, at, end);
  playhead_advance(&self->playhead, end - at);
}

/// Each span begins with the events of one frame. Parameters go first, so that a note or a start
/// of the transport finds them set.
static NOINLINE void run_events(ClapInstance* self, const clap_process_t* process, uint32_t count) {
  const clap_input_events_t* const in = process->in_events;
  const uint32_t frames = process->frames_count;
  uint32_t at = 0;
  uint32_t first = 0;
  do {
    uint32_t last = first;
    while (last < count && min_u32(event_at(in, last)->time, frames) <= at) {
      ++last;
    }
    const uint32_t end = last < count ? min_u32(event_at(in, last)->time, frames) : frames;
    for (uint32_t i = first; i < last; ++i) {
      changes_take_value(self, event_at(in, i), end - at);
    }
    core_begin_block(self->core);
    take_transport(self, at == 0 ? process->transport : NULL);
    for (; first < last; ++first) {
      const clap_event_header_t* const event = event_at(in, first);
      if (event->type == CLAP_EVENT_TRANSPORT) {
        take_transport(self, EVENT_AS(event, clap_event_transport_t));
      } else {
        notes_deliver(&self->note_ids, self->core, event);
      }
    }
    run_span(self, at, end);
    at = end;
  } while (first < count);
}

static uint32_t channels_in(const clap_audio_buffer_t* buses, uint32_t bus_count) {
  return bus_count > 0 && buses && buses->data32 ? buses->channel_count : 0;
}

/// A host may give fewer channels than the plugin has. The core counts them in whole pairs.
static void connect_audio(ClapInstance* self, const clap_process_t* process) {
  const uint32_t inputs = min_u32(channels_in(process->audio_inputs, process->audio_inputs_count),
                                  self->channel_counts[true]);
  const uint32_t outputs =
      min_u32(channels_in(process->audio_outputs, process->audio_outputs_count),
              self->channel_counts[false]);
  HostBuffers* const buffers = &self->buffers;
  buffers->audio.channels = max_u32(round_up(max_u32(inputs, outputs), 2), 2);
  buffers->has_gaps = false;
  if (outputs > 0) {
    process->audio_outputs->constant_mask = 0; // It may be left from another plugin
  }
  for (uint32_t i = 0; i < buffers->audio.channels; ++i) {
    buffers->audio.in[i] = i < inputs ? process->audio_inputs->data32[i] : NULL;
    buffers->audio.out[i] = i < outputs ? process->audio_outputs->data32[i] : NULL;
    buffers->has_gaps |= !buffers->audio.in[i] || !buffers->audio.out[i];
  }
}

static NOINLINE void end_block(ClapInstance* self, uint32_t frames) {
  Core* const core = self->core;
  Exchange* const exchange = &self->exchange;
  if (exchange->is_watched) {
    core_watch(core);
  }
  core_end_block(core, frames);
  for (uint32_t slot = core->controls.input_count; slot < core->controls.count; ++slot) {
    atomic_store_explicit(&exchange->values[slot], controls_output(&core->controls, slot),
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
  ClapInstance* const self = instance_of(plugin);
  const uint32_t frames = process->frames_count;
  connect_audio(self, process);
  if (self->exchange.has_news) {
    changes_take_news(self, process->out_events, frames);
  }
  const uint32_t count = count_events(process->in_events);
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
