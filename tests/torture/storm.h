// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Everything at once: wild controls, samples and events, in blocks of any length and any wiring.

#pragma once

#include "slot.h"

/// Runs an active slot for about that many frames. Real-time safe, if the plugin is.
void storm(Slot* slot, uint32_t frames);

/// The same, with choices of good and bad files among the events, and a fickle worker and atom
/// output.
void storm_with_files(Slot* slot, uint32_t frames);
