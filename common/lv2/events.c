// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "lv2/events.h"

#include "lv2/vocabulary.h"

#include <lv2/midi/midi.h>
#include <lv2/time/time.h>
#include <math.h>
#include <stddef.h>

EventTypes event_types_map(const LV2_URID_Map* map) {
  return (EventTypes){
      .sequence = map->map(map->handle, LV2_ATOM__Sequence),
      .object = map->map(map->handle, LV2_ATOM__Object),
      .blank = map->map(map->handle, LV2_ATOM__Blank),
      .int32 = map->map(map->handle, LV2_ATOM__Int),
      .int64 = map->map(map->handle, LV2_ATOM__Long),
      .float32 = map->map(map->handle, LV2_ATOM__Float),
      .float64 = map->map(map->handle, LV2_ATOM__Double),
      .midi = map->map(map->handle, LV2_MIDI__MidiEvent),
      .position = map->map(map->handle, LV2_TIME__Position),
      .frame = map->map(map->handle, LV2_TIME__frame),
      .speed = map->map(map->handle, LV2_TIME__speed),
      .beat = map->map(map->handle, LV2_TIME__beat),
      .bar = map->map(map->handle, LV2_TIME__bar),
      .bar_beat = map->map(map->handle, LV2_TIME__barBeat),
      .beats_per_bar = map->map(map->handle, LV2_TIME__beatsPerBar),
      .bpm = map->map(map->handle, LV2_TIME__beatsPerMinute),
      .watch = map->map(map->handle, EDITOR_WATCH_URI),
      .feed = map->map(map->handle, EDITOR_FEED_URI),
  };
}

// A sequence and an object are laid out alike: 8 bytes, then items. Each item is 8 bytes and an
// atom, padded to a multiple of 8.
enum { PREFIX_BYTES = 8, ITEM_HEADER_BYTES = PREFIX_BYTES + sizeof(LV2_Atom) };

static EventReader items_of(const LV2_Atom* container) {
  if (container->size < PREFIX_BYTES) {
    return (EventReader){NULL, 0};
  }
  return (EventReader){(const uint8_t*)(container + 1) + PREFIX_BYTES,
                       container->size - PREFIX_BYTES};
}

static const void* next_item(EventReader* reader) {
  if (reader->bytes_left < ITEM_HEADER_BYTES) {
    return NULL;
  }
  const uint8_t* const item = reader->next;
  const LV2_Atom* const atom = (const void*)(item + PREFIX_BYTES);
  if (atom->size > reader->bytes_left - ITEM_HEADER_BYTES) {
    return NULL;
  }
  const uint32_t padded = (ITEM_HEADER_BYTES + atom->size + 7U) & ~7U;
  const uint32_t used = padded < reader->bytes_left ? padded : reader->bytes_left;
  reader->next += used;
  reader->bytes_left -= used;
  return item;
}

EventReader events_open(const EventTypes* types, const void* port) {
  const LV2_Atom* const atom = port;
  return atom && types->sequence && atom->type == types->sequence ? items_of(atom)
                                                                  : (EventReader){NULL, 0};
}

const LV2_Atom_Event* events_next(EventReader* reader) {
  return next_item(reader);
}

/// Hosts differ in the type that they give a number. Anything else is a NaN.
static double number_in(const EventTypes* types, const LV2_Atom* atom) {
  const void* const body = atom + 1;
  if (atom->size >= 8 && atom->type == types->int64) {
    return (double)*(const int64_t*)body;
  }
  if (atom->size >= 8 && atom->type == types->float64) {
    return *(const double*)body;
  }
  if (atom->size >= 4 && atom->type == types->int32) {
    return *(const int32_t*)body;
  }
  return (double)(atom->size >= 4 && atom->type == types->float32 ? *(const float*)body : NAN);
}

bool events_open_object(const EventTypes* types, const LV2_Atom* atom, LV2_URID type,
                        EventReader* properties) {
  *properties = items_of(atom);
  return (atom->type == types->object || atom->type == types->blank) &&
         atom->size >= PREFIX_BYTES && ((const LV2_Atom_Object*)atom)->body.otype == type;
}

const LV2_Atom_Property_Body* events_next_property(EventReader* properties) {
  return next_item(properties);
}

/// A NaN if there is no such property, or if it is past any project's numbers.
static double number_at(const EventTypes* types, EventReader properties, LV2_URID key) {
  double value = (double)NAN;
  for (const LV2_Atom_Property_Body* property; (property = events_next_property(&properties));) {
    value = property->key == key ? number_in(types, &property->value) : value;
  }
  return fabs(value) < 0x1p48 ? value : (double)NAN;
}

/// Bars go before time:beat, which Carla counts within its bar.
bool events_read_transport(const EventTypes* types, const LV2_Atom* atom, Transport* transport) {
  EventReader properties;
  if (!events_open_object(types, atom, types->position, &properties)) {
    return false;
  }
  const double frame = number_at(types, properties, types->frame);
  const double speed = number_at(types, properties, types->speed);
  const double by_bars = number_at(types, properties, types->bar) *
                             number_at(types, properties, types->beats_per_bar) +
                         number_at(types, properties, types->bar_beat);
  const double beat = isnan(by_bars) ? number_at(types, properties, types->beat) : by_bars;
  *transport = (Transport){.has_frame = !isnan(frame),
                           .has_speed = !isnan(speed),
                           .has_beat = !isnan(beat),
                           .speed = speed,
                           .frame = isnan(frame) ? 0 : (int64_t)frame,
                           .beat = beat,
                           .bpm = fmax(number_at(types, properties, types->bpm), 0.0)};
  return true;
}

bool events_begin_output(const EventTypes* types, LV2_Atom_Forge* forge, void* port,
                         LV2_Atom_Forge_Frame* sequence) {
  LV2_Atom* const atom = port;
  // The host gives the room in the header. PipeWire gives none.
  if (!atom || atom->size < sizeof(LV2_Atom_Sequence_Body)) {
    return false;
  }
  if (!types->sequence) { // With no urid:map, the empty atom is all that can be written
    *atom = (LV2_Atom){0, 0};
    return false;
  }
  lv2_atom_forge_set_buffer(forge, port, sizeof(*atom) + atom->size);
  lv2_atom_forge_sequence_head(forge, sequence, 0);
  return true;
}

void events_write(LV2_Atom_Forge* forge, LV2_URID type, const void* body, uint32_t size) {
  lv2_atom_forge_frame_time(forge, 0);
  lv2_atom_forge_atom(forge, size, type);
  lv2_atom_forge_write(forge, body, size);
}
