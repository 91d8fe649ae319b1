// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Standard MIDI Files of types 0 and 1, as melodies.

#pragma once

#include "syntax/melody.h"

enum {
  MIDI_FILE_MAX_BYTES = 1 << 24,
  MIDI_FILE_MAX_TRACKS = 1024,
  MIDI_FILE_MAX_MESSAGES = 2000000, ///< With those that the melody has already.
  MIDI_FILE_MAX_HOURS = 24,
};

/// How the name of such a file may end. The list ends in NULL.
extern const char* const midi_file_extensions[];

/// Adds a file's channel messages to the end of `melody`, and then lets go of the keys and pedals
/// that it leaves down. The melody's `bpm`, if set, replaces the file's tempos. The message of a
/// failure names the track and the byte, but not the file. A file that ends too soon is taken as
/// far as it goes, and `damage` then says where.
bool midi_file_append(Melody* melody, const uint8_t* bytes, size_t size, Error* damage,
                      Error* error);
