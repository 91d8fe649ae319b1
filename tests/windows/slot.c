// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The host's features, and its calls to a plugin.

#include "slot.h"

#include "check.h"
#include "native.h"
#include "pool.h"
#include "port_tables.h"

#include <lv2/midi/midi.h>
#include <lv2/patch/patch.h>
#include <lv2/state/state.h>
#include <lv2/time/time.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_URIS = 128, URI_BYTES = 128 };

#define X(name) {#name, name##_uri, name##_ports, COUNT_OF(name##_ports)},
const Subject subjects[] = {FOR_EACH_PLUGIN{0}};

const Subject* subject_named(const char* name) {
  const Subject* subject = subjects;
  while (strcmp(subject->name, name) != 0) {
    ++subject;
  }
  return subject;
}

static LV2_URID map_uri(LV2_URID_Map_Handle handle, const char* uri) {
  (void)handle;
  static char uris[MAX_URIS][URI_BYTES];
  LV2_URID urid = 1;
  while (uris[urid][0] && strcmp(uris[urid], uri) != 0) {
    assert_true(++urid < MAX_URIS);
  }
  snprintf(uris[urid], URI_BYTES, "%s", uri);
  return urid;
}

static LV2_URID urid_of(const char* uri) {
  return map_uri(NULL, uri);
}

static LV2_Worker_Status schedule(LV2_Worker_Schedule_Handle slot, uint32_t size,
                                  const void* data) {
  (void)size; // A request of ours only wakes the worker.
  (void)data;
  ((Slot*)slot)->has_work = true;
  return LV2_WORKER_SUCCESS;
}

static LV2_Worker_Status respond(LV2_Worker_Respond_Handle handle, uint32_t size,
                                 const void* data) {
  (void)handle;
  (void)size;
  (void)data;
  return LV2_WORKER_SUCCESS;
}

static void queue_draw(void* slot) {
  ((Slot*)slot)->wants_drawing = true;
}

LV2_LOG_FUNC(3, 4)
static int keep_line(LV2_Log_Handle slot, LV2_URID type, const char* format, ...) {
  (void)type;
  va_list arguments;
  va_start(arguments, format);
  const int length = vsnprintf(((Slot*)slot)->log, SLOT_EVENT_BYTES, format, arguments);
  va_end(arguments);
  return length;
}

static void clear_events(Slot* slot) {
  lv2_atom_forge_set_buffer(&slot->forge, (uint8_t*)slot->events_in, SLOT_EVENT_BYTES);
  lv2_atom_forge_sequence_head(&slot->forge, &slot->sequence, 0);
  memcpy(slot->events_out, &(LV2_Atom){SLOT_EVENT_BYTES - sizeof(LV2_Atom), 0}, sizeof(LV2_Atom));
}

static void clean_up(void* thing) {
  const Slot* const slot = thing;
  slot->descriptor->cleanup(slot->instance);
}

static const LV2_Descriptor* find_descriptor(const char* uri) {
  const char* const path = getenv("OSCILLADE_BINARY");
  LV2_Descriptor_Function descriptors = NULL;
  pool_keep(native_load(path ? path : "", &descriptors), native_unload);
  uint32_t index = 0;
  while (descriptors(index) && strcmp(descriptors(index)->URI, uri) != 0) {
    ++index;
  }
  assert_non_null(descriptors(index));
  return descriptors(index);
}

Slot* slot_new(const Subject* subject, double rate) {
  static LV2_URID_Map map = {NULL, map_uri};
  Slot* const slot = pool_array(1, sizeof(Slot));
  *slot = (Slot){subject, find_descriptor(subject->uri), .worker = {slot, schedule},
                 .logger = {slot, keep_line, NULL}, .queue = {slot, queue_draw}};
  const LV2_Feature* const features[] = {&(LV2_Feature){LV2_URID__map, &map},
                                         &(LV2_Feature){LV2_WORKER__schedule, &slot->worker},
                                         &(LV2_Feature){LV2_LOG__log, &slot->logger},
                                         &(LV2_Feature){DISPLAY_QUEUE_URI, &slot->queue}, NULL};
  slot->instance = slot->descriptor->instantiate(slot->descriptor, rate, "", features);
  assert_non_null(slot->instance);
  pool_keep(slot, clean_up);

  for (uint32_t i = 0; i < subject->port_count; ++i) {
    const PortInfo* const port = &subject->ports[i];
    void* data = port->kind == PORT_EVENTS_IN ? slot->events_in : slot->events_out;
    if (port->kind >= PORT_NUMBER) {
      slot->controls[port->slot] = port->fallback;
      data = &slot->controls[port->slot];
    }
    slot->descriptor->connect_port(slot->instance, i, data);
  }
  lv2_atom_forge_init(&slot->forge, &map);
  clear_events(slot);
  slot->descriptor->activate(slot->instance);
  return slot;
}

float* slot_control(Slot* slot, const char* symbol) {
  for (uint32_t i = 0; i < slot->subject->port_count; ++i) {
    if (strcmp(slot->subject->ports[i].symbol, symbol) == 0) {
      return &slot->controls[slot->subject->ports[i].slot];
    }
  }
  return NULL;
}

void slot_send_midi(Slot* slot, uint32_t frame, const uint8_t bytes[3]) {
  lv2_atom_forge_frame_time(&slot->forge, frame);
  lv2_atom_forge_atom(&slot->forge, 3, urid_of(LV2_MIDI__MidiEvent));
  lv2_atom_forge_write(&slot->forge, bytes, 3);
}

void slot_send_transport(Slot* slot, int64_t position, float speed) {
  LV2_Atom_Forge_Frame object;
  lv2_atom_forge_frame_time(&slot->forge, 0);
  lv2_atom_forge_object(&slot->forge, &object, 0, urid_of(LV2_TIME__Position));
  lv2_atom_forge_key(&slot->forge, urid_of(LV2_TIME__frame));
  lv2_atom_forge_long(&slot->forge, position);
  lv2_atom_forge_key(&slot->forge, urid_of(LV2_TIME__speed));
  lv2_atom_forge_float(&slot->forge, speed);
  lv2_atom_forge_pop(&slot->forge, &object);
}

void slot_send_file(Slot* slot, const char* path) {
  LV2_Atom_Forge_Frame object;
  lv2_atom_forge_frame_time(&slot->forge, 0);
  lv2_atom_forge_object(&slot->forge, &object, 0, urid_of(LV2_PATCH__Set));
  lv2_atom_forge_key(&slot->forge, urid_of(LV2_PATCH__property));
  lv2_atom_forge_urid(&slot->forge, urid_of(SEQUENCE_FILE_URI));
  lv2_atom_forge_key(&slot->forge, urid_of(LV2_PATCH__value));
  lv2_atom_forge_path(&slot->forge, path, (uint32_t)strlen(path));
  lv2_atom_forge_pop(&slot->forge, &object);
}

void slot_run(Slot* slot, Sound sound) {
  for (uint32_t i = 0; i < slot->subject->port_count; ++i) {
    const PortInfo* const port = &slot->subject->ports[i];
    if (port->kind == PORT_AUDIO_IN || port->kind == PORT_AUDIO_OUT) {
      slot->descriptor->connect_port(slot->instance, i, port->slot % 2 ? sound.right : sound.left);
    }
  }
  slot->descriptor->run(slot->instance, (uint32_t)sound.frames);
  clear_events(slot);
  if (slot->has_work) {
    slot->has_work = false;
    const LV2_Worker_Interface* const worker =
        slot->descriptor->extension_data(LV2_WORKER__interface);
    worker->work(slot->instance, respond, NULL, sizeof(uint32_t), &(uint32_t){0});
  }
}

const DisplaySurface* slot_draw(Slot* slot, uint32_t max_width, uint32_t max_height) {
  const DisplayInterface* const display = slot->descriptor->extension_data(DISPLAY_INTERFACE_URI);
  return slot->wants_drawing ? display->render(slot->instance, max_width, max_height) : NULL;
}

typedef struct {
  const void* value; ///< Or NULL
  size_t size;
  uint32_t type;
} Property;

struct State {
  Property by_key[MAX_URIS];
};

static LV2_State_Status store(LV2_State_Handle state, uint32_t key, const void* value, size_t size,
                              uint32_t type, uint32_t flags) {
  (void)flags;
  ((State*)state)->by_key[key] =
      (Property){memcpy(pool_array(size + 1, 1), value, size), size, type};
  return LV2_STATE_SUCCESS;
}

static const void* retrieve(LV2_State_Handle state, uint32_t key, size_t* size, uint32_t* type,
                            uint32_t* flags) {
  const Property property = ((const State*)state)->by_key[key];
  *size = property.size;
  *type = property.type;
  *flags = LV2_STATE_IS_POD;
  return property.value;
}

static const LV2_Feature* const no_features[] = {NULL};

State* slot_save(Slot* slot) {
  const LV2_State_Interface* const calls = slot->descriptor->extension_data(LV2_STATE__interface);
  State* const state = pool_array(1, sizeof(State));
  assert_int_equal(calls->save(slot->instance, store, state, 0, no_features), LV2_STATE_SUCCESS);
  return state;
}

void slot_restore(Slot* slot, State* state) {
  const LV2_State_Interface* const calls = slot->descriptor->extension_data(LV2_STATE__interface);
  assert_int_equal(calls->restore(slot->instance, retrieve, state, 0, no_features),
                   LV2_STATE_SUCCESS);
}

const char* state_text(const State* state, const char* key) {
  const char* const value = state->by_key[urid_of(key)].value;
  return value ? value : "";
}

void state_set_text(State* state, const char* key, const char* text) {
  state->by_key[urid_of(key)] =
      (Property){text, text ? strlen(text) + 1 : 0, urid_of(LV2_ATOM__String)};
}
