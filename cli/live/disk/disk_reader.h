// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A file for the audio thread to play. A thread of its own reads, decodes and resamples ahead.

#pragma once

#include "base/error.h"
#include "engine/block.h"

typedef struct DiskReader DiskReader;

typedef enum {
  DISK_ONCE, ///< The length stays unknown where it is slow to find.
  DISK_ONCE_WITH_LENGTH,
  DISK_LOOP,
} DiskReading;

/// Opens `path`, which must outlive the reader, at `rate`, and waits for its first audio.
DiskReader* disk_reader_open(const char* path, uint32_t rate, DiskReading reading, Error* error);

/// Its length is what the file states, or FRAMES_UNKNOWN.
AudioShape disk_reader_shape(const DiskReader* disk);

/// Fills the file's channels, or two from mono.
/// Returns how many of the frames there were; silence fills the rest. Real-time safe.
uint32_t disk_reader_take(DiskReader* disk, Block block);

/// Whether all of the audio has been taken. For the thread that takes it.
bool disk_reader_has_ended(const DiskReader* disk);

/// Once nothing takes audio any more: warns if the file was damaged, or fails if it ended early.
bool disk_reader_finish(DiskReader* disk, Error* error);

/// Accepts NULL.
void disk_reader_close(DiskReader* disk);
