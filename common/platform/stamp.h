// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A number for seeds to start from. Not real-time safe.

#pragma once

#include <stdint.h>

/// The time, to a microsecond or finer, mixed with the ID of this process.
uint64_t stamp_now(void);
