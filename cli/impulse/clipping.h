// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds the flat tops of a clipped recording, at whatever level it was stored.

#pragma once

#include "impulse/signal.h"

/// How many samples are clipped, or 0 if that does not show.
size_t clipping_count(const Signal* recording);
