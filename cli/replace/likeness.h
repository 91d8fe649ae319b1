// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Whether two files hold the same recording, at whatever level, rate or codec.

#pragma once

#include <stdbool.h>
#include <stdint.h>

/// Compares their first seconds of sound at `rate`. A file that cannot be read is like no other.
bool likeness_holds(const char* path, const char* other_path, uint32_t rate);
