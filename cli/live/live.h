// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Plays through a sound server: JACK if one runs, else PulseAudio or PipeWire.

#pragma once

#include "base/error.h"
#include "live/performer.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct Live Live;

/// Joins a running server as `name` (NULL for "oscillade"); never starts one.
/// With `connect`, the outputs go to the speakers.
Live* live_open(const char* name, bool connect, Error* error);

/// The server's rate, for which the performer must be made.
uint32_t live_rate(const Live* live);

/// The length of the performer's shortest blocks, unless the server changes it.
uint32_t live_period(const Live* live);

/// Says on standard error where it plays, then plays until the performer's end or Ctrl-C, and fades
/// out. A second Ctrl-C ends the process. Call it once. The performer is not used after it returns.
bool live_play(Live* live, const Performer* performer, Error* error);

/// Accepts NULL.
void live_close(Live* live);
