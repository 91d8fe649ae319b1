// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// UTF-16 to UTF-8, by the system's own call.

#pragma once

#include <stdbool.h>
#include <stddef.h>

/// `out` has room for twice `size`. Returns how much was written, or 0 if the bytes are not UTF-16.
size_t utf16_to_utf8(const void* bytes, size_t size, bool is_big_endian, char* out);
