// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Files that are read whole: chains and sequences.

#pragma once

#include "base/error.h"

/// Returns the file's bytes, to be freed, or NULL. It reads one byte past `limit` at most, so a
/// `*size` above that tells of a file that is too large, even an endless one.
void* small_file_read(const char* path, size_t limit, size_t* size, Error* error);
