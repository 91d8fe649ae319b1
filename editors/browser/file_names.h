// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The names of files: their order, their kind and their place in a path. A name may hold any bytes.

#pragma once

#include <stdbool.h>

enum { NAME_BYTES = 1024 }; // Some file systems take 255 characters of any length

/// As strcmp(), but a run of digits counts by its value: "hall 2" comes before "hall 10".
int name_compare(const char* a, const char* b);

/// The name in lower case, for sorting and searching. To be freed; NULL if memory runs out.
char* name_fold(const char* name);

/// `extensions` are in lower case, with a space between them: "wav flac". NULL matches any name.
bool name_has_extension(const char* folded_name, const char* extensions);

/// What follows the last slash, which may be nothing.
const char* name_in_path(const char* path);
