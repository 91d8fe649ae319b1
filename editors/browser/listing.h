// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a folder holds. Reading it waits for the disk, so the editor does that in a DiskJob.

#pragma once

#include "browser/file_names.h"

#include <stdatomic.h>
#include <stddef.h>

/// Room for the longest folder that can be opened, and a name in it.
enum { LONG_PATH_BYTES = 4096 + NAME_BYTES };

typedef struct {
  char* name;
  char* folded; ///< By name_fold()
  bool is_folder;
} FolderEntry;

typedef struct {
  char folder[LONG_PATH_BYTES]; ///< With its last slash
  char name[NAME_BYTES];        ///< The rest of the path that was asked for
  int error;                    ///< An errno, or 0
  FolderEntry* entries;         ///< In the order of folder_entry_compare(). No pipes or devices
  size_t count;
} FolderListing;

/// Folders first, and then by name_compare() in any case. Only equal names compare equal.
int folder_entry_compare(const FolderEntry* a, const FolderEntry* b);

/// Whether it is listed unasked: a folder or a file with one of the extensions, and not hidden.
bool folder_entry_is_usual(const FolderEntry* entry, const char* extensions);

/// Takes zeroed memory, and splits an absolute path into `folder` and `name`.
void listing_init(FolderListing* listing, const char* path);

/// Moves on to the real path of `name`, with no symbolic link in it, if that file exists.
void listing_follow_link(FolderListing* listing);

/// Gives up early once `is_cancelled` is set.
void listing_read(FolderListing* listing, const atomic_bool* is_cancelled);

void listing_free(FolderListing* listing);

/// Why it could not be read, as a sentence.
const char* listing_error_text(const FolderListing* listing);
