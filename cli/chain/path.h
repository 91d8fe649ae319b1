// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Paths, and where those in a chain lead. A result may be the argument itself, or lie in `arena`.

#pragma once

#include "base/arena.h"
#include "base/error.h"

/// `path` as it is meant in the file `chain_file`, or on the command line if that is NULL.
/// A leading "~/" is the home folder, which not every shell fills in after an `=`.
const char* path_beside(const char* path, const char* chain_file, Arena* arena, Error* error);

/// Follows no links, so the name keeps its extension.
const char* path_absolute(const char* path, Arena* arena, Error* error);

/// The first `length` bytes of `folder`, a slash, and `name`.
const char* path_join(const char* folder, size_t length, const char* name, Arena* arena,
                      Error* error);

/// The last name from its last dot on, or else the empty end of `path`.
const char* path_extension(const char* path);
