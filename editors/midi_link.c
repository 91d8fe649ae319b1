// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Wraps a MIDI message in an atom.

#include "midi_link.h"

#include <lv2/atom/atom.h>
#include <lv2/midi/midi.h>
#include <string.h>

MidiLink midi_link_new(uint32_t port, LV2_URID_Map* map, LV2UI_Write_Function write,
                       LV2UI_Controller controller) {
  if (!map) {
    return (MidiLink){0};
  }
  return (MidiLink){.event = map->map(map->handle, LV2_MIDI__MidiEvent),
                    .transfer = map->map(map->handle, LV2_ATOM__eventTransfer),
                    .port = port,
                    .write = write,
                    .controller = controller};
}

void midi_link_send(const MidiLink* link, const uint8_t* bytes, uint32_t size) {
  struct {
    LV2_Atom atom;
    uint8_t bytes[8];
  } event = {.atom = {size, link->event}};
  if (link->write && size <= sizeof(event.bytes)) {
    memcpy(event.bytes, bytes, size);
    link->write(link->controller, link->port, sizeof(event.atom) + size, link->transfer, &event);
  }
}
