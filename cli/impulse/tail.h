// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Cuts a response out of an Average. Each octave fades out where it sinks into its own noise, so
// the bass keeps its long tail and the treble adds no hiss to it.

#pragma once

#include "impulse/onset.h"

/// Fills an empty `response`, which ends with its last octave, or else at `max_frames`.
/// Spoils the average's `work`.
bool tail_extract(Signal* response, Average* average, Onset onset, size_t max_frames, Error* error);

/// Pads the response with silence, or cuts it with a short fade.
bool tail_set_length(Signal* response, size_t frames, Error* error);
