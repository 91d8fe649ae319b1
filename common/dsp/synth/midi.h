// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Plays the synth from MIDI. Real-time safe.

#pragma once

#include "dsp/synth/notes.h"

/// Takes one whole message. One that is short, malformed or of no use to the synth is ignored.
void midi_play(Synth* synth, const uint8_t* message, uint32_t size);
