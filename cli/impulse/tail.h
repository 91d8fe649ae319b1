// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Cuts a response out of a deconvolved recording. Each octave fades out where it sinks into its own
// noise, so the bass keeps its long tail and the treble adds no hiss to it.

#pragma once

#include "impulse/onset.h"

/// Fills an empty `response`, which ends with its last octave, or else at `most_frames`.
/// Spoils the result's lags.
bool tail_extract(Signal* response, Deconvolution* result, Onset onset, size_t most_frames,
                  uint32_t rate, Error* error);
