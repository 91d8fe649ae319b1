// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The gaps that a slow disk has caused, noted by the audio thread for the main thread to report.

#pragma once

#include "live/disk/ring.h"

#include <stdint.h>

typedef struct {
  uint64_t position;
  uint64_t frames;
} Dropout;

/// Starts as `{0}`.
typedef struct {
  Ring ended;
  Dropout current;   ///< Of no frames while all is well.
  atomic_uint count; ///< Of those that have begun. Any thread may read it.
} DropoutLog;

/// Returns false when out of memory.
bool dropout_log_init(DropoutLog* log);

void dropout_log_free(DropoutLog* log);

/// Notes that the block that ends at frame `end` lacked its last `lost_frames`. A call with none
/// ends the current drop-out. Real-time safe.
void dropout_log_note(DropoutLog* log, uint64_t end, uint32_t lost_frames);

/// Takes the oldest drop-out that has ended, if there is one.
bool dropout_log_take(DropoutLog* log, Dropout* dropout);
