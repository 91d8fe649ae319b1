// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The editor's way to its plugin's MIDI input.

#pragma once

#include <lv2/ui/ui.h>
#include <lv2/urid/urid.h>

/// While it is zeroed, it sends nothing.
typedef struct {
  LV2_URID event;
  LV2_URID transfer;
  uint32_t port;
  LV2UI_Write_Function write;
  LV2UI_Controller controller;
} MidiLink;

MidiLink midi_link_new(uint32_t port, LV2_URID_Map* map, LV2UI_Write_Function write,
                       LV2UI_Controller controller);

/// A channel message, so of three bytes at most.
void midi_link_send(const MidiLink* link, const uint8_t* bytes, uint32_t size);
