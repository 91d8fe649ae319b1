// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What makes the noise of one output differ from that of another.

#pragma once

#include <stdint.h>

/// A hash of the name of the file that `path` leads to, without its folder or the extension of a
/// format. So a command repeats wherever it is run. A stream has no name, and gives 0.
uint32_t seed_of_output(const char* path);
