// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Connects ports at guard pages, runs the plugin, and checks what it wrote.

#include "harness.h"

#include "dsp/simd/denormals.h"
#include "guard_page.h"
#include "levels.h"
#include "locks.h"

#include <math.h>
#include <string.h>

enum { MARGIN = 16, AUDIO_BYTES = (LONGEST_BLOCK + 2 * MARGIN) * sizeof(float) };

enum { NOTIFY_BYTES = sizeof(LV2_Atom) + MAX_EVENT_BYTES };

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

/// Those four, and one for each further output.
static int buffer_count(void) {
  return under_test.outputs[2] ? 2 + MAX_AUDIO_PORTS : 4;
}

static void request_drawing(void* handle) {
  // Relaxed, so as not to hide from ThreadSanitizer an ordering that the plugin lacks.
  atomic_fetch_add_explicit(&((Harness*)handle)->draw_requests, 1, memory_order_relaxed);
}

Harness* harness_new(double rate, bool with_features) {
  Harness* const harness = (Harness*)guarded_new(sizeof(Harness)) - 1;
  harness->rate = rate;
  harness->display_queue.handle = harness;
  harness->display_queue.queue_draw = request_drawing;
  harness->notify_room = MAX_EVENT_BYTES;
  host_features_init(&harness->features);
  const LV2_Feature* const features[] = {
      &(LV2_Feature){"urn:example:unknown", NULL},
      with_features ? &(LV2_Feature){LV2_URID__map, under_test.map} : NULL,
      &(LV2_Feature){DISPLAY_PREFIX "queue_draw", &harness->display_queue},
      &(LV2_Feature){LV2_WORKER__schedule, &harness->features.schedule},
      &(LV2_Feature){LV2_LOG__log, &harness->features.log},
      NULL,
  };
  harness->handle = under_test.descriptor->instantiate(under_test.descriptor, rate, "/", features);
  if (!harness->handle) {
    guarded_free(harness + 1, sizeof(Harness));
    return NULL;
  }
  for (int i = 0; i < buffer_count(); ++i) {
    harness->audio_ends[i] = guarded_new(AUDIO_BYTES);
  }
  harness->events_end = guarded_new(MAX_EVENT_BYTES);
  harness->notify_end = guarded_new(NOTIFY_BYTES);
  return harness;
}

static void deactivate(Harness* harness) {
  if (harness->active && under_test.descriptor->deactivate) {
    under_test.descriptor->deactivate(harness->handle);
  }
}

void harness_free(Harness* harness) {
  deactivate(harness);
  under_test.descriptor->cleanup(harness->handle);
  for (int i = 0; i < buffer_count(); ++i) {
    guarded_free(harness->audio_ends[i], AUDIO_BYTES);
  }
  guarded_free(harness->events_end, MAX_EVENT_BYTES);
  guarded_free(harness->notify_end, NOTIFY_BYTES);
  guarded_free(harness + 1, sizeof(Harness));
}

static void require(Harness* harness, bool holds, const char* fault) {
  if (!holds && !harness->fault) {
    harness->fault = fault;
  }
}

static void attach(Harness* harness, const Port* port, void* data) {
  const bool is_heard = port == under_test.outputs[0] || port == under_test.outputs[1];
  if (port->optional && harness->habits.omit_optional && !is_heard) {
    data = NULL;
  }
  if (!data || data != harness->connections[port->index]) {
    under_test.descriptor->connect_port(harness->handle, port->index, data);
    harness->connections[port->index] = data;
  }
}

void harness_connect_controls(Harness* harness) {
  harness->bank ^= harness->habits.moves_ports;
  for (uint32_t index = 0; index < under_test.plugin->port_count; ++index) {
    const Port* const port = &under_test.plugin->ports[index];
    if (port->kind == PORT_CONTROL) {
      harness->banks[harness->bank][index] = port->is_input ? harness->values[index] : NAN;
      harness->banks[!harness->bank][index] = untouched;
      attach(harness, port, &harness->banks[harness->bank][index]);
    }
  }
}

static void read_meters(Harness* harness, bool must_be_written) {
  for (uint32_t index = 0; index < under_test.plugin->port_count; ++index) {
    const Port* const port = &under_test.plugin->ports[index];
    if (port->kind == PORT_CONTROL && !port->is_input && harness->connections[index]) {
      const float value = harness->values[index] = harness->banks[harness->bank][index];
      require(harness, !must_be_written || (value >= port->minimum && value <= port->maximum),
              "a control output is unwritten, or outside its range");
    }
  }
}

void harness_activate(Harness* harness) {
  deactivate(harness);
  under_test.descriptor->activate(harness->handle);
  harness->active = true;
  harness->has_omitted = false;
  read_meters(harness, false);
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
static void connect_audio(Harness* harness, const Block* block,
                          float* buffers[2 + MAX_AUDIO_PORTS]) {
  for (int i = 0; i < buffer_count(); ++i) {
    const bool shifted = harness->habits.moves_ports && dice_one_in(&harness->dice, 2);
    float* const end = harness->audio_ends[i] - (shifted ? dice_below(&harness->dice, MARGIN) : 0);
    buffers[i] = end - block->frames;
    fill(buffers[i] - MARGIN, buffers[i], untouched);
    memset(buffers[i], 0xFF, block->frames * sizeof(float));
    fill(end, harness->audio_ends[i], untouched);
  }
  for (int side = 0; side < 2; ++side) {
    if (under_test.inputs[side]) {
      float* const input = buffers[wirings[harness->habits.wiring].input[side]];
      memcpy(input, block->input[side], block->frames * sizeof(float));
      attach(harness, under_test.inputs[side], input);
    }
    if (under_test.outputs[side]) {
      attach(harness, under_test.outputs[side],
             buffers[wirings[harness->habits.wiring].output[side]]);
    }
  }
  for (int channel = 2; channel + 2 < buffer_count(); ++channel) {
    attach(harness, under_test.inputs[channel],
           buffers[wirings[harness->habits.wiring].input[channel % 2]]);
    attach(harness, under_test.outputs[channel], buffers[channel + 2]);
  }
}

static void connect_events(Harness* harness, const LV2_Atom* events) {
  const size_t bytes = sizeof(LV2_Atom) + events->size;
  void* const copy = memcpy(harness->events_end - (bytes + 7) / 8 * 8, events, bytes);
  attach(harness, under_test.events, copy);
  if (under_test.plugin->position_in) { // With two inputs, each gets every event.
    attach(harness, under_test.plugin->position_in, copy);
  }
}

/// Returns NULL if the port is not connected.
static const LV2_Atom* connect_notify(Harness* harness) {
  LV2_Atom* const port =
      (LV2_Atom*)(void*)(harness->notify_end - ((size_t)harness->notify_room + 7) / 8 * 8) - 1;
  host_features_offer(port, harness->notify_room);
  attach(harness, under_test.notify, port);
  return harness->connections[under_test.notify->index];
}

static void read_audio(Harness* harness, const Block* block,
                       float* const buffers[2 + MAX_AUDIO_PORTS]) {
  const size_t bytes = block->frames * sizeof(float);
  for (int i = 0; i < buffer_count(); ++i) {
    require(harness,
            is_untouched(buffers[i] - MARGIN, buffers[i]) &&
                is_untouched(buffers[i] + block->frames, harness->audio_ends[i]),
            "it wrote outside a buffer");
  }
  for (int side = 0; side < 2; ++side) {
    if (under_test.inputs[side] && harness->habits.wiring == WIRING_SEPARATE) {
      require(harness, memcmp(buffers[side], block->input[side], bytes) == 0,
              "it wrote to an input");
    }
    if (under_test.outputs[side]) {
      const float* const output = buffers[wirings[harness->habits.wiring].output[side]];
      uint32_t finite = 0;
      for (uint32_t i = 0; i < block->frames; ++i) {
        finite += isfinite(output[i]) != 0;
      }
      require(harness, finite == block->frames, "an output sample is unwritten, or not finite");
      memcpy(block->output[side], output, bytes);
    }
  }
  harness->has_omitted |= harness->habits.omit_optional;
  const bool has_copies = !harness->has_omitted && harness->habits.wiring != WIRING_ALL_SHARED;
  for (int channel = 2; has_copies && channel + 2 < buffer_count(); ++channel) {
    require(harness,
            largest_difference(buffers[channel + 2], block->output[channel % 2], block->frames) <=
                0.0,
            "two channels with one input differ");
  }
}

void harness_run(Harness* harness, const Block* block) {
  enum { STATUS_FLAGS = 0x3F }; // On x86 they share a register with the mode.
  float* buffers[2 + MAX_AUDIO_PORTS];
  harness_connect_controls(harness);
  connect_audio(harness, block, buffers);
  if (under_test.events) {
    connect_events(harness, block->events);
  }
  const LV2_Atom* const notify = under_test.notify ? connect_notify(harness) : NULL;

  const uint64_t own_mode = fpu_mode();
  const uint64_t mode = own_mode | (harness->habits.flushes ? FPU_FLUSH_BITS : 0U);
  fpu_set_mode(mode);
  const unsigned long locks = locks_taken();
  host_features_in_run = true;
  under_test.descriptor->run(harness->handle, block->frames);
  host_features_in_run = false;
  require(harness, locks_taken() == locks, "it took a lock");
  require(harness, (fpu_mode() | STATUS_FLAGS) == (mode | STATUS_FLAGS),
          "it changed the FPU's mode");
  fpu_set_mode(own_mode);

  read_audio(harness, block, buffers);
  read_meters(harness, true);
  require(harness, !harness->features.logged_in_run, "it logged in the audio thread");
  require(harness, !notify || host_features_read(&harness->features, notify, harness->notify_room),
          "its atom output is unwritten or malformed");
  if (!harness->defers_work) {
    host_features_work(&harness->features, harness->handle);
  }
}
