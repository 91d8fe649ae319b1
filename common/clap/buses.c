// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "clap/buses.h"

#include "clap/instance.h"

#include <stdio.h>

static uint32_t count_audio(const clap_plugin_t* plugin, bool is_input) {
  return instance_of(plugin)->channel_counts[is_input] > 0;
}

static bool get_audio(const clap_plugin_t* plugin, uint32_t index, bool is_input,
                      clap_audio_port_info_t* info) {
  if (index >= count_audio(plugin, is_input)) {
    return false;
  }
  const uint32_t* const counts = instance_of(plugin)->channel_counts;
  const char* const types[AUDIO_MAX_CHANNELS + 1] = {[1] = CLAP_PORT_MONO, [2] = CLAP_PORT_STEREO};
  *info = (clap_audio_port_info_t){.flags = CLAP_AUDIO_PORT_IS_MAIN,
                                   .channel_count = counts[is_input],
                                   .port_type = types[counts[is_input]],
                                   .in_place_pair = counts[0] == counts[1] ? 0 : CLAP_INVALID_ID};
  snprintf(info->name, sizeof(info->name), "%s", is_input ? "Input" : "Output");
  return true;
}

static uint32_t count_notes(const clap_plugin_t* plugin, bool is_input) {
  return is_input && instance_of(plugin)->description->takes_midi;
}

static bool get_notes(const clap_plugin_t* plugin, uint32_t index, bool is_input,
                      clap_note_port_info_t* info) {
  if (index >= count_notes(plugin, is_input)) {
    return false;
  }
  *info =
      (clap_note_port_info_t){.supported_dialects = CLAP_NOTE_DIALECT_CLAP | CLAP_NOTE_DIALECT_MIDI,
                              .preferred_dialect = CLAP_NOTE_DIALECT_MIDI,
                              .name = "Notes"};
  return true;
}

const clap_plugin_audio_ports_t audio_buses = {count_audio, get_audio};
const clap_plugin_note_ports_t note_buses = {count_notes, get_notes};
