// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The audio ports as one bus each way, and the MIDI input as a note port.

#pragma once

#include "clap/api.h"

extern const clap_plugin_audio_ports_t audio_buses;
extern const clap_plugin_note_ports_t note_buses;
