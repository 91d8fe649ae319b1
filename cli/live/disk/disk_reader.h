// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A file for the audio thread to play. A thread of its own reads, decodes and resamples ahead.

#pragma once

#include "base/audio_shape.h"
#include "base/error.h"

typedef struct DiskReader DiskReader;

typedef enum {
  DISK_ONCE, ///< The length stays unknown where it is slow to find.
  DISK_ONCE_WITH_LENGTH,
  DISK_LOOP,
} DiskReading;

/// Opens `path`, which must outlive the reader, as stereo at `rate`, and waits for its first audio.
DiskReader* disk_reader_open(const char* path, uint32_t rate, DiskReading reading, Error* error);

/// What the file states, or FRAMES_UNKNOWN.
uint64_t disk_reader_length(const DiskReader* disk);

/// Returns how many of the frames there were; silence fills the rest. Real-time safe.
uint32_t disk_reader_take(DiskReader* disk, float* left, float* right, uint32_t frames);

/// Whether all of the audio has been taken. For the thread that takes it.
bool disk_reader_has_ended(const DiskReader* disk);

/// Once nothing takes audio any more: warns if the file was damaged, or fails if it ended early.
bool disk_reader_finish(DiskReader* disk, Error* error);

/// Accepts NULL.
void disk_reader_close(DiskReader* disk);
