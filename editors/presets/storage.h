// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The user's folders, and files that are read and written whole. A function that returns an int
// gives an errno, or 0. The command's AtomicFile will not do here: signals are the host's.

#pragma once

#include "plugin/files/asset.h"

typedef struct {
  char text[FILE_PATH_BYTES];
} StoragePath;

/// Empty if it would be too long, or if `folder` is empty. No call takes an empty path for a file.
StoragePath path_join(const char* folder, const char* name);

/// ~/.lv2, or empty if the user has no home.
StoragePath storage_presets_folder(void);
StoragePath storage_cache_folder(void);

/// Makes the folders that lead to `path`.
void storage_make_parents(const char* path);

/// A regular file's bytes, to be freed, or NULL.
char* storage_read(const char* path, size_t* size);

/// Afterwards the file has all the bytes, or else is as it was.
int storage_write(const char* path, const void* bytes, size_t size);
