// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A JACK client with in_l, in_r, out_l, out_r and, if the performer takes MIDI, midi_in.

#pragma once

#include "live/output.h"

/// A `name` that is taken is refused; NULL gives "oscillade", numbered if need be.
/// `*is_absent` tells whether the cause of a failure is that no server runs.
Output* jack_output_open(const char* name, bool connect, bool* is_absent, Error* error);
