// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Ogg states no length, but marks its last page (RFC 3533).

#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/// Whether `bytes` hold a whole page that is marked as the last of its stream.
bool ogg_end_is_in(const uint8_t* bytes, size_t size);
