// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Notes that overlap on one key, where the note-off of the first would end the second.

#pragma once

#include "syntax/melody.h"

enum { MIDI_CHANNELS = 16, MIDI_KEYS = 128 };

/// From event `first` on, ends each note where its key is struck again, and drops the late note-off
/// that was meant for it. A key's last note-off always stays, so no note hangs.
bool midi_separate_overlaps(Melody* melody, size_t first, Error* error);
