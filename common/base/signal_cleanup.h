// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Removes unfinished files when a signal ends the process. Any thread may call these.

#pragma once

#include <sys/queue.h>

/// Starts zeroed, and must not move while it is listed.
typedef struct CleanupEntry {
  const char* path; ///< NULL unless it is listed.
  LIST_ENTRY(CleanupEntry) links;
} CleanupEntry;

/// Catches the fatal signals that have no handler. It also makes a closed pipe and a file size
/// limit errors of write(), and not signals.
void signal_cleanup_install(void);

/// Holds signals off, so that a file and its entry change as one.
void signal_cleanup_lock(void);
void signal_cleanup_unlock(void);

/// Both need the lock. The second accepts an entry that is not listed.
void signal_cleanup_add(CleanupEntry* entry, const char* path);
void signal_cleanup_remove(CleanupEntry* entry);
