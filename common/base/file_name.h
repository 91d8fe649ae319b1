// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Where a file is to be written. Both return false, and set errno, if there is no such name.

#pragma once

#include <limits.h>
#include <stdbool.h>

/// Sets `path` to `name` in the folder of `neighbour`, which may be `path` itself.
bool file_name_beside(char path[PATH_MAX], const char* neighbour, const char* name);

/// Gives the name that an output called `path` is written to. Unlike realpath(), this also follows
/// a link to a file that is not there yet.
bool file_name_follow_links(char target[PATH_MAX], const char* path);
