// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Work that waits for the disk, on a thread of its own. No call here waits for that thread.

#pragma once

#include <stdatomic.h>

typedef struct DiskJob DiskJob;

typedef struct {
  void (*work)(void* data, const atomic_bool* is_cancelled);
  void (*discard)(void* data);
} DiskTask;

/// Takes over `data`. NULL if memory runs out. If no thread starts, the job is over at once, and
/// `*error` gets an errno.
DiskJob* disk_job_start(DiskTask task, void* data, int* error);

/// NULL while the job runs, or if there is none. Otherwise the data is the caller's again, and
/// `*job` becomes NULL.
void* disk_job_take(DiskJob** job);

/// Sets `*job` to NULL. A thread that is stuck cleans up whenever it wakes, which is safe because
/// the editors' binary is never unloaded.
void disk_job_cancel(DiskJob** job);
