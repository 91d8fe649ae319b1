// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Who may use a file: its owner, mode and access control list, and its other extended attributes.

#pragma once

#include <stdbool.h>
#include <sys/stat.h>

/// Gives the new file `fd` those of the older one at `path`. Nobody gains access by what cannot be
/// copied. Returns false if an attribute could not.
bool file_access_copy(int fd, const char* path, const struct stat* older);
