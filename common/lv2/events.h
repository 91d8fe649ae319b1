// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Reads the events of an atom port, trusting no size in it, and writes others. Real-time safe.

#pragma once

#include "dsp/base/transport.h"

#include <lv2/atom/forge.h>
#include <lv2/urid/urid.h>

/// All 0 if the host has no urid:map, and then no event is recognised.
typedef struct {
  LV2_URID sequence, object, blank;
  LV2_URID int32, int64, float32, float64;
  LV2_URID midi, position, frame, speed, beat, bar, bar_beat, beats_per_bar, bpm;
  LV2_URID watch, feed;
} EventTypes;

/// Not real-time safe.
EventTypes event_types_map(const LV2_URID_Map* map);

typedef struct {
  const uint8_t* next;
  uint32_t bytes_left;
} EventReader;

/// A quick test, as most blocks have none. `port` may be NULL.
static inline bool events_are_in(const void* port) {
  return port && ((const LV2_Atom*)port)->size > sizeof(LV2_Atom_Sequence_Body);
}

/// `port` may be NULL, or a bare header.
EventReader events_open(const EventTypes* types, const void* port);

/// Returns NULL at the end, and at an event that does not fit in the sequence.
const LV2_Atom_Event* events_next(EventReader* reader);

/// The properties of an object of class `type`. For any other atom, returns false.
bool events_open_object(const EventTypes* types, const LV2_Atom* atom, LV2_URID type,
                        EventReader* properties);

/// Returns NULL at the end, and at a property that does not fit in the object.
const LV2_Atom_Property_Body* events_next_property(EventReader* properties);

/// Returns false for anything but a time:Position.
bool events_read_transport(const EventTypes* types, const LV2_Atom* atom, Transport* transport);

/// Begins an empty sequence in an atom output. Returns false if no event can be written there.
bool events_begin_output(const EventTypes* types, LV2_Atom_Forge* forge, void* port,
                         LV2_Atom_Forge_Frame* sequence);

/// Adds an atom at frame 0. The caller sees to it that there is room.
void events_write(LV2_Atom_Forge* forge, LV2_URID type, const void* body, uint32_t size);
