// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Tells whether a recorded sweep has another length or range than the one that was given.

#pragma once

#include "impulse/deconvolution.h"

/// `peak` is a pass's lag. Fails in words that follow the recording's name.
bool mismatch_check(const Deconvolution* result, int64_t peak, uint32_t rate, Error* error);
