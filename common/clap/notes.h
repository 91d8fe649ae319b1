// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// CLAP's note events as MIDI. Real-time safe.

#pragma once

#include "clap/api.h"
#include "plugin/core.h"

/// Any event that is neither a note nor MIDI is left alone.
void notes_deliver(Core* core, const clap_event_header_t* event);

/// Takes three bytes, of which some messages use two.
void notes_deliver_midi(Core* core, const uint8_t message[3]);
