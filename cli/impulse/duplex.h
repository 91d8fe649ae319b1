// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Plays a measurement's stimulus on a sound device, and records it.

#pragma once

#include "impulse/impulse.h"
#include "live/live.h"

/// Fills the recording, with room for a response of `response_s`. Two clocks get two passes, whose
/// distance gives the drift. A stimulus that cannot give a response is refused before any sound.
bool duplex_measure(Measurement* measurement, Live* live, double response_s, Error* error);
