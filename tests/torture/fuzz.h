// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Everything at once: invalid controls, samples and events, in blocks of any length and any wiring.

#pragma once

#include "harness.h"

/// Runs an active harness for about that many frames. Real-time safe, if the plugin is.
void fuzz_run(Harness* harness, uint32_t frames);

/// The same, with choices of good and bad files among the events, and a fickle worker and atom
/// output.
void fuzz_run_with_files(Harness* harness, uint32_t frames);
