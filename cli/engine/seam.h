// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Joins the end of a loop to its start with no click, and keeps its length.

#pragma once

#include <stdbool.h>
#include <stddef.h>

/// Whether the step from the last of `end` to the first of `start` bends the wave more than
/// anything near it does. Both hold `frames`.
bool seam_clicks(const float* end, const float* start, size_t frames);

/// Carries `end` on by linear prediction, and cross-fades from that to `start`, in place, over
/// half of `frames`. Returns false when out of memory.
bool seam_smooth(const float* end, float* start, size_t frames);
