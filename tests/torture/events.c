// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Forges MIDI, transport and patch events, and spoils them.

#include "events.h"

#include "sample_files.h"

#include <lv2/atom/forge.h>
#include <lv2/midi/midi.h>
#include <lv2/patch/patch.h>
#include <lv2/time/time.h>
#include <math.h>
#include <string.h>

static LV2_Atom_Forge blank_forge;
static struct {
  LV2_URID midi, position, frame, speed, unknown, set, get, property, value, file, watch;
} urids;

void events_init(void) {
  LV2_URID_Map* const map = under_test.map;
  lv2_atom_forge_init(&blank_forge, map);
  urids.midi = map->map(map->handle, LV2_MIDI__MidiEvent);
  urids.position = map->map(map->handle, LV2_TIME__Position);
  urids.frame = map->map(map->handle, LV2_TIME__frame);
  urids.speed = map->map(map->handle, LV2_TIME__speed);
  urids.unknown = map->map(map->handle, "urn:example:unknown");
  urids.watch = under_test_map("urn:oscillade:editor#Watch");
  urids.set = under_test_map(LV2_PATCH__Set);
  urids.get = under_test_map(LV2_PATCH__Get);
  urids.property = under_test_map(LV2_PATCH__property);
  urids.value = under_test_map(LV2_PATCH__value);
  urids.file = under_test.file ? under_test_map(under_test.file->uri) : urids.unknown;
}

Event event_midi(uint8_t status, uint8_t first, uint8_t second) {
  Event event = {.atom = {3, urids.midi}};
  memcpy(event.body, (const uint8_t[]){status, first, second}, 3);
  return event;
}

static LV2_Atom_Forge forge_into(Event* event) {
  LV2_Atom_Forge forge = blank_forge;
  lv2_atom_forge_set_buffer(&forge, (uint8_t*)event + offsetof(Event, atom),
                            sizeof(Event) - offsetof(Event, atom));
  return forge;
}

static Event object_event(LV2_URID type, int64_t frame, float speed) {
  Event event = {0};
  LV2_Atom_Forge forge = forge_into(&event);
  LV2_Atom_Forge_Frame object;
  lv2_atom_forge_object(&forge, &object, 0, type);
  lv2_atom_forge_key(&forge, urids.frame);
  lv2_atom_forge_long(&forge, frame);
  lv2_atom_forge_key(&forge, urids.speed);
  lv2_atom_forge_float(&forge, speed);
  return event;
}

Event event_position(int64_t frame, float speed) {
  return object_event(urids.position, frame, speed);
}

/// A part that is 0 is left out.
typedef struct {
  LV2_URID type;
  LV2_URID property_type;
  LV2_URID property;
  LV2_URID value_type;
} PatchParts;

static PatchParts proper_set(void) {
  return (PatchParts){urids.set, blank_forge.URID, urids.file, blank_forge.Path};
}

static void forge_patch(LV2_Atom_Forge* forge, PatchParts parts, const char* path) {
  LV2_Atom_Forge_Frame object;
  lv2_atom_forge_object(forge, &object, 0, parts.type);
  if (parts.property) {
    lv2_atom_forge_key(forge, urids.property);
    lv2_atom_forge_atom(forge, sizeof(parts.property), parts.property_type);
    lv2_atom_forge_write(forge, &parts.property, sizeof(parts.property));
  }
  if (parts.value_type) {
    lv2_atom_forge_key(forge, urids.value);
    lv2_atom_forge_typed_string(forge, parts.value_type, path, (uint32_t)strlen(path));
  }
  lv2_atom_forge_pop(forge, &object);
}

static Event patch_event(PatchParts parts, const char* path) {
  Event event = {0};
  LV2_Atom_Forge forge = forge_into(&event);
  forge_patch(&forge, parts, path);
  return event;
}

Event event_set_file(const char* path) {
  return patch_event(proper_set(), path);
}

Event event_get(void) {
  return patch_event((PatchParts){.type = urids.get}, "");
}

Event event_watch(void) {
  return (Event){.atom = {sizeof(uint64_t), urids.watch}};
}

Event event_bad_patch(Dice* dice) {
  PatchParts parts = proper_set();
  LV2_URID* const spoilt[] = {&parts.type, &parts.property_type, &parts.property,
                              &parts.value_type};
  if (dice_one_in(dice, 3)) {
    Event event = patch_event(parts, SAMPLE_HEAVY);
    event.atom.size = dice_below(dice, event.atom.size - 8); // Past the path's padding
    return event;
  }
  if (dice_one_in(dice, 8)) {
    return patch_event((PatchParts){urids.get, blank_forge.URID, urids.unknown, 0}, "");
  }
  const LV2_URID others[] = {0, urids.unknown, blank_forge.Int, blank_forge.Object};
  *DICE_PICK(dice, spoilt) = DICE_PICK(dice, others);
  return patch_event(parts, SAMPLE_HEAVY);
}

Event event_random(Dice* dice) {
  static const uint8_t controllers[] = {LV2_MIDI_CTL_SUSTAIN, LV2_MIDI_CTL_SUSTAIN,
                                        LV2_MIDI_CTL_ALL_NOTES_OFF, LV2_MIDI_CTL_ALL_SOUNDS_OFF};
  const uint8_t first = (uint8_t)dice_below(dice, 128);
  const uint8_t second = (uint8_t)dice_below(dice, 128);
  switch (dice_below(dice, 12)) {
  case 0:
    return event_position(dice_length(dice, 1U << 30U), first < 100 ? 1.0f : 0.0f);
  case 1:
    return event_midi(LV2_MIDI_MSG_CONTROLLER, DICE_PICK(dice, controllers), second);
  case 2:
    return event_midi(LV2_MIDI_MSG_BENDER, first, second);
  case 3:
  case 4:
    return event_midi(LV2_MIDI_MSG_NOTE_OFF, first, second);
  default:
    return event_midi(LV2_MIDI_MSG_NOTE_ON, first, second);
  }
}

Event event_meaningless(Dice* dice) {
  if (under_test.file && dice_one_in(dice, 2)) {
    return event_bad_patch(dice);
  }
  Event event = event_random(dice);
  switch (dice_below(dice, 7)) {
  case 0: // The rest of it is still there, for a reader that looks too far.
    event.atom.size = dice_below(dice, event.atom.type == urids.midi ? 3 : 32);
    return event;
  case 1:
    event.atom.type = dice_one_in(dice, 2) ? urids.unknown : 0;
    return event;
  case 2: // LV2 has no running status.
    return event_midi(60, 100, 100);
  case 3: // A data byte has seven bits.
    return event_midi(LV2_MIDI_MSG_NOTE_ON, 200, 100);
  case 4:
    return event_midi(LV2_MIDI_MSG_SYSTEM_EXCLUSIVE, LV2_MIDI_MSG_NOTE_ON, 60);
  case 5:
    return object_event(urids.unknown, 12345, 0.0f);
  default:
    return event_position(dice_one_in(dice, 2) ? INT64_MIN : INT64_MAX, NAN);
  }
}

void sequence_clear(Sequence* sequence) {
  sequence->atom = (LV2_Atom){sizeof(LV2_Atom_Sequence_Body), blank_forge.Sequence};
  sequence->words[1] = 0;
}

void sequence_append(Sequence* sequence, const Event* event, int64_t frame) {
  const uint32_t bytes = (uint32_t)sizeof(LV2_Atom_Event) + lv2_atom_pad_size(event->atom.size);
  Event timed = *event;
  timed.frame = frame;
  memcpy((char*)sequence + sizeof(LV2_Atom) + sequence->atom.size, &timed, bytes);
  sequence->atom.size += bytes;
}

void sequence_set_file(Sequence* sequence, const char* path) {
  LV2_Atom_Forge forge = blank_forge;
  LV2_Atom_Forge_Frame events;
  lv2_atom_forge_set_buffer(&forge, (uint8_t*)sequence, sizeof(*sequence));
  lv2_atom_forge_sequence_head(&forge, &events, 0);
  lv2_atom_forge_frame_time(&forge, 0);
  forge_patch(&forge, proper_set(), path);
  lv2_atom_forge_pop(&forge, &events);
}

void sequence_corrupt(Sequence* sequence, Dice* dice) {
  uint8_t* const body = (uint8_t*)sequence + sizeof(LV2_Atom);
  for (uint32_t count = dice_below(dice, 4); count > 0; --count) {
    const uint32_t index = dice_below(dice, sequence->atom.size);
    body[index] = (uint8_t)dice_bits(dice);
  }
  if (dice_one_in(dice, 2)) {
    sequence->atom.size = dice_below(dice, sequence->atom.size);
  }
}
