// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Tells whether frames were lost or added during a pass of a sweep.

#pragma once

#include "impulse/glitches.h"
#include "impulse/passes.h"

/// Fails with the time of the first drop-out, in words that follow the recording's name.
bool dropout_check(const Deconvolution* result, const Passes* passes, const Glitches* glitches,
                   uint32_t rate, Error* error);
