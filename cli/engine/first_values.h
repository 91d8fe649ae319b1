// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Where the command gives a generator other values than the chain does.

#pragma once

#include "engine/wiring.h"
#include "syntax/settings.h"

/// The mean of two independent channels has half of the power of each. So for one channel a
/// generator is made narrow, and a bed that cannot be is made twice as strong.
/// Call it before the curves start.
void first_values_keep_level_in_mono(Wiring* wiring, const Settings* settings);

/// Seed 0 asks for different noise each time, but a render must repeat: there it becomes one that
/// `variant` picks. Each instance gets a seed of its own. Call it after the curves start.
void first_values_fix_seeds(Wiring* wiring, uint64_t variant, bool live);
