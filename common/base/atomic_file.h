// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A file that takes the place of its path only when it is whole. Until then it is a hidden
// neighbour, which is removed on failure and when a signal ends the process.
// Several threads may each have their own.

#pragma once

#include "base/error.h"
#include "base/signal_cleanup.h"

#include <limits.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
  int fd;
  bool replaces; ///< Whether there is an older file to lose.
  bool is_kept;
  bool has_lost_attributes;
  char target[PATH_MAX];
  char temporary[PATH_MAX]; ///< Empty for a pipe or a device, which is written directly.
  CleanupEntry cleanup;
} AtomicFile;

/// Opens `path`, or standard output for "-". `file` must not move until it is closed.
/// From here on a closed pipe and a file size limit are errors of write(), not signals.
bool atomic_file_open(AtomicFile* file, const char* path, Error* error);

/// From here on the unfinished file is never removed, and has a name by which it can be found:
/// "take.part.wav" for "take.wav". It does nothing to a pipe or a device.
void atomic_file_keep(AtomicFile* file);

/// After a failure: cuts a kept file to `size`, and puts it in place unless an older one is there.
/// Returns where it is, or NULL if it is lost.
const char* atomic_file_salvage(AtomicFile* file, uint64_t size);

/// Ends the writing. Sets errno on failure, like the next.
bool atomic_file_seal(AtomicFile* file);

/// Puts sealed temporary files in place, all or none, with signals held off. Returns `count`, or
/// the index of the one that failed.
size_t atomic_files_commit(AtomicFile* const* files, size_t count);

/// Discards the file unless it was committed or kept. Call it also if atomic_file_open() failed.
void atomic_file_close(AtomicFile* file);
