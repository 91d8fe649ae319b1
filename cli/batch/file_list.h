// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The files that a command's words stand for: each file itself, and the audio files under a folder.

#pragma once

#include "base/arena.h"
#include "base/error.h"
#include "base/file_identity.h"

typedef struct {
  const char* path;
  const char* name; ///< The end of `path` that it keeps in a folder of outputs
} ListedFile;

/// Starts as `{0}`.
typedef struct {
  ListedFile* files;
  size_t count;
  size_t capacity;
  bool has_folder;
  FileIdentity skipped; ///< A folder that is not entered from above
  Arena arena;
} FileList;

/// Fails if there are no files. The list is to be freed even then.
bool file_list_fill(FileList* list, char* const* words, size_t count, Error* error);

void file_list_free(FileList* list);
