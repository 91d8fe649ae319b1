// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Mocks of other people's plugins, which show in their output what the host did to them.

#include <lv2/atom/util.h>
#include <lv2/core/lv2.h>
#include <lv2/core/lv2_util.h>
#include <lv2/midi/midi.h>
#include <lv2/options/options.h>
#include <lv2/urid/urid.h>
#include <lv2/worker/worker.h>
#include <stdlib.h>

enum { OUT, CONTROL, IN, LATENCY, PORT_COUNT, DELAY_FRAMES = 1500 };

typedef struct {
  void* ports[PORT_COUNT];
  LV2_Worker_Schedule* worker;
  float held;
  float line[DELAY_FRAMES];
  size_t position;
} Mock;

static LV2_Handle instantiate(const LV2_Descriptor* descriptor, double rate, const char* bundle,
                              const LV2_Feature* const* features) {
  (void)descriptor, (void)rate, (void)bundle;
  const bool is_served = lv2_features_data(features, LV2_URID__map) &&
                         lv2_features_data(features, LV2_OPTIONS__options);
  Mock* const mock = is_served ? calloc(1, sizeof(Mock)) : NULL;
  if (mock) {
    mock->worker = lv2_features_data(features, LV2_WORKER__schedule);
  }
  return mock;
}

static void connect_port(LV2_Handle handle, uint32_t port, void* data) {
  ((Mock*)handle)->ports[port] = data;
}

/// A mono effect with latency: the delayed input, times the control.
static void run_delay(LV2_Handle handle, uint32_t frames) {
  Mock* const mock = handle;
  float* const out = mock->ports[OUT];
  for (uint32_t i = 0; i < frames; ++i) {
    float* const slot = &mock->line[mock->position++ % DELAY_FRAMES];
    out[i] = *slot; // Before the input is read, so it is wrong in place.
    *slot = ((float*)mock->ports[IN])[i] * *(float*)mock->ports[CONTROL];
  }
  *(float*)mock->ports[LATENCY] = DELAY_FRAMES;
}

static void fill(Mock* mock, uint32_t from, uint32_t to, float value) {
  for (uint32_t i = from; i < to; ++i) {
    ((float*)mock->ports[OUT])[i] = value;
  }
}

/// A mono instrument: the control, plus the sum of the keys that are down.
static void run_probe(LV2_Handle handle, uint32_t frames) {
  Mock* const mock = handle;
  const float control = *(float*)mock->ports[CONTROL];
  const LV2_Atom_Sequence* const events = mock->ports[IN];
  fill(mock, 0, frames, control + mock->held);
  LV2_ATOM_SEQUENCE_FOREACH(events, event) {
    const uint8_t* const midi = (const uint8_t*)(event + 1);
    mock->held += (float)(midi[0] == LV2_MIDI_MSG_NOTE_ON ? midi[1] : -midi[1]);
    fill(mock, (uint32_t)event->time.frames, frames, control + mock->held);
  }
}

/// The square of the control, once the worker has worked it out.
static void run_square(LV2_Handle handle, uint32_t frames) {
  Mock* const mock = handle;
  mock->worker->schedule_work(mock->worker->handle, sizeof(float), mock->ports[CONTROL]);
  fill(mock, 0, frames, mock->held);
}

static LV2_Worker_Status work(LV2_Handle handle, LV2_Worker_Respond_Function respond,
                              LV2_Worker_Respond_Handle host, uint32_t size, const void* data) {
  (void)handle;
  const float square = *(const float*)data * *(const float*)data;
  return respond(host, size, &square);
}

static LV2_Worker_Status work_response(LV2_Handle handle, uint32_t size, const void* data) {
  ((Mock*)handle)->held = size == sizeof(float) ? *(const float*)data : 0.0f;
  return LV2_WORKER_SUCCESS;
}

static const void* extension_data(const char* uri) {
  static const LV2_Worker_Interface worker = {work, work_response, NULL};
  return strcmp(uri, LV2_WORKER__interface) == 0 ? &worker : NULL;
}

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(uint32_t index) {
  static const LV2_Descriptor descriptors[] = {
      {"urn:mock:delay", instantiate, connect_port, NULL, run_delay, NULL, free, NULL},
      {"urn:mock:probe", instantiate, connect_port, NULL, run_probe, NULL, free, NULL},
      {"urn:mock:square", instantiate, connect_port, NULL, run_square, NULL, free, extension_data},
  };
  return index < sizeof(descriptors) / sizeof(descriptors[0]) ? &descriptors[index] : NULL;
}
