// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "slot.h"

#include "dsp/simd/denormals.h"
#include "fence.h"
#include "locks.h"

#include <math.h>
#include <string.h>

enum { MARGIN = 16, AUDIO_BYTES = (LONGEST_BLOCK + 2 * MARGIN) * sizeof(float) };

enum { NOTIFY_BYTES = sizeof(LV2_Atom) + MOST_EVENT_BYTES };

static const float untouched = 12345.0f;

/// Which of the four buffers the inputs and the outputs use.
static const struct {
  int input[2];
  int output[2];
} wirings[WIRING_COUNT] = {
    [WIRING_SEPARATE] = {{0, 1}, {2, 3}},   [WIRING_IN_PLACE] = {{0, 1}, {0, 1}},
    [WIRING_CROSSED] = {{0, 1}, {1, 0}},    [WIRING_INPUTS_SHARED] = {{0, 0}, {0, 1}},
    [WIRING_ALL_SHARED] = {{0, 0}, {0, 0}},
};

static void request_drawing(void* handle) {
  // Relaxed, so as not to hide from ThreadSanitizer an ordering that the plugin lacks.
  atomic_fetch_add_explicit(&((Slot*)handle)->draw_requests, 1, memory_order_relaxed);
}

Slot* slot_new(double rate, bool with_features) {
  Slot* const slot = (Slot*)fence_new(sizeof(Slot)) - 1;
  slot->rate = rate;
  slot->display_queue.handle = slot;
  slot->display_queue.queue_draw = request_drawing;
  slot->notify_room = MOST_EVENT_BYTES;
  services_init(&slot->services);
  const LV2_Feature* const features[] = {
      &(LV2_Feature){"urn:example:unknown", NULL},
      with_features ? &(LV2_Feature){LV2_URID__map, subject.map} : NULL,
      &(LV2_Feature){DISPLAY_PREFIX "queue_draw", &slot->display_queue},
      &(LV2_Feature){LV2_WORKER__schedule, &slot->services.schedule},
      &(LV2_Feature){LV2_LOG__log, &slot->services.log},
      NULL,
  };
  slot->handle = subject.descriptor->instantiate(subject.descriptor, rate, "/", features);
  if (!slot->handle) {
    fence_free(slot + 1, sizeof(Slot));
    return NULL;
  }
  for (int i = 0; i < 4; ++i) {
    slot->audio_ends[i] = fence_new(AUDIO_BYTES);
  }
  slot->events_end = fence_new(MOST_EVENT_BYTES);
  slot->notify_end = fence_new(NOTIFY_BYTES);
  return slot;
}

static void deactivate(Slot* slot) {
  if (slot->active && subject.descriptor->deactivate) {
    subject.descriptor->deactivate(slot->handle);
  }
}

void slot_free(Slot* slot) {
  deactivate(slot);
  subject.descriptor->cleanup(slot->handle);
  for (int i = 0; i < 4; ++i) {
    fence_free(slot->audio_ends[i], AUDIO_BYTES);
  }
  fence_free(slot->events_end, MOST_EVENT_BYTES);
  fence_free(slot->notify_end, NOTIFY_BYTES);
  fence_free(slot + 1, sizeof(Slot));
}

static void require(Slot* slot, bool holds, const char* fault) {
  if (!holds && !slot->fault) {
    slot->fault = fault;
  }
}

static void attach(Slot* slot, const Port* port, void* data) {
  if (port->optional && slot->manner.omit_optional) {
    data = NULL;
  }
  if (!data || data != slot->connections[port->index]) {
    subject.descriptor->connect_port(slot->handle, port->index, data);
    slot->connections[port->index] = data;
  }
}

void slot_connect_controls(Slot* slot) {
  slot->bank ^= slot->manner.restless;
  for (uint32_t index = 0; index < subject.plugin->port_count; ++index) {
    const Port* const port = &subject.plugin->ports[index];
    if (port->kind == PORT_CONTROL) {
      slot->banks[slot->bank][index] = port->is_input ? slot->values[index] : NAN;
      slot->banks[!slot->bank][index] = untouched;
      attach(slot, port, &slot->banks[slot->bank][index]);
    }
  }
}

static void read_meters(Slot* slot, bool must_be_written) {
  for (uint32_t index = 0; index < subject.plugin->port_count; ++index) {
    const Port* const port = &subject.plugin->ports[index];
    if (port->kind == PORT_CONTROL && !port->is_input && slot->connections[index]) {
      const float value = slot->values[index] = slot->banks[slot->bank][index];
      require(slot, !must_be_written || (value >= port->minimum && value <= port->maximum),
              "a control output is unwritten, or outside its range");
    }
  }
}

void slot_activate(Slot* slot) {
  deactivate(slot);
  subject.descriptor->activate(slot->handle);
  slot->active = true;
  read_meters(slot, false);
}

static void fill(float* from, const float* to, float value) {
  while (from < to) {
    *from++ = value;
  }
}

static bool is_untouched(const float* from, const float* to) {
  while (from < to && *from == untouched) {
    ++from;
  }
  return from == to;
}

/// A buffer starts as NaNs, which show if an output is read or left unwritten.
static void connect_audio(Slot* slot, const Block* block, float* buffers[4]) {
  for (int i = 0; i < 4; ++i) {
    const bool shifted = slot->manner.restless && dice_one_in(&slot->dice, 2);
    float* const end = slot->audio_ends[i] - (shifted ? dice_below(&slot->dice, MARGIN) : 0);
    buffers[i] = end - block->frames;
    fill(buffers[i] - MARGIN, buffers[i], untouched);
    memset(buffers[i], 0xFF, block->frames * sizeof(float));
    fill(end, slot->audio_ends[i], untouched);
  }
  for (int side = 0; side < 2; ++side) {
    if (subject.inputs[side]) {
      float* const input = buffers[wirings[slot->manner.wiring].input[side]];
      memcpy(input, block->input[side], block->frames * sizeof(float));
      attach(slot, subject.inputs[side], input);
    }
    if (subject.outputs[side]) {
      attach(slot, subject.outputs[side], buffers[wirings[slot->manner.wiring].output[side]]);
    }
  }
}

static void connect_events(Slot* slot, const LV2_Atom* events) {
  const size_t bytes = sizeof(LV2_Atom) + events->size;
  attach(slot, subject.events, memcpy(slot->events_end - (bytes + 7) / 8 * 8, events, bytes));
}

/// Returns NULL if the port is not connected.
static const LV2_Atom* connect_notify(Slot* slot) {
  LV2_Atom* const port = (LV2_Atom*)(void*)(slot->notify_end - (slot->notify_room + 7) / 8 * 8) - 1;
  services_offer(port, slot->notify_room);
  attach(slot, subject.notify, port);
  return slot->connections[subject.notify->index];
}

static void read_audio(Slot* slot, const Block* block, float* const buffers[4]) {
  const size_t bytes = block->frames * sizeof(float);
  for (int i = 0; i < 4; ++i) {
    require(slot,
            is_untouched(buffers[i] - MARGIN, buffers[i]) &&
                is_untouched(buffers[i] + block->frames, slot->audio_ends[i]),
            "it wrote outside a buffer");
  }
  for (int side = 0; side < 2; ++side) {
    if (subject.inputs[side] && slot->manner.wiring == WIRING_SEPARATE) {
      require(slot, memcmp(buffers[side], block->input[side], bytes) == 0, "it wrote to an input");
    }
    if (subject.outputs[side]) {
      const float* const output = buffers[wirings[slot->manner.wiring].output[side]];
      uint32_t finite = 0;
      for (uint32_t i = 0; i < block->frames; ++i) {
        finite += isfinite(output[i]) != 0;
      }
      require(slot, finite == block->frames, "an output sample is unwritten, or not finite");
      memcpy(block->output[side], output, bytes);
    }
  }
}

void slot_run(Slot* slot, const Block* block) {
  enum { STATUS_FLAGS = 0x3F }; // On x86 they share a register with the mode.
  float* buffers[4];
  slot_connect_controls(slot);
  connect_audio(slot, block, buffers);
  if (subject.events) {
    connect_events(slot, block->events);
  }
  const LV2_Atom* const notify = subject.notify ? connect_notify(slot) : NULL;

  const uint64_t own_mode = fpu_mode();
  const uint64_t mode = own_mode | (slot->manner.flushes ? FPU_FLUSH_BITS : 0U);
  fpu_set_mode(mode);
  const unsigned long locks = locks_taken();
  services_in_run = true;
  subject.descriptor->run(slot->handle, block->frames);
  services_in_run = false;
  require(slot, locks_taken() == locks, "it took a lock");
  require(slot, (fpu_mode() | STATUS_FLAGS) == (mode | STATUS_FLAGS), "it changed the FPU's mode");
  fpu_set_mode(own_mode);

  read_audio(slot, block, buffers);
  read_meters(slot, true);
  require(slot, !slot->services.logged_in_run, "it logged in the audio thread");
  require(slot, !notify || services_read(&slot->services, notify, slot->notify_room),
          "its atom output is unwritten or malformed");
  if (!slot->defers_work) {
    services_work(&slot->services, slot->handle);
  }
}
