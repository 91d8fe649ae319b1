// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Ctrl-C, `kill` and the closing of the terminal, as a request to end well.

#pragma once

#include "live/devices.h"

/// From here on the first such signal is only noted, and a second ends the process at once.
void interrupt_catch(Direction direction);

bool interrupt_has_come(void);

/// Lets them end the process as usual again.
void interrupt_release(void);
