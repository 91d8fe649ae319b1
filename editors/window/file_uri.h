// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds the file in a text/uri-list.

#pragma once

#include <stdbool.h>
#include <stddef.h>

/// Fails if the first URI is no file on this machine, or its path does not fit.
bool file_uri_first_path(const char* list, char* path, size_t size);
