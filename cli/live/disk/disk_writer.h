// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A file for the audio thread to record into. A thread of its own resamples, encodes and writes.

#pragma once

#include "engine/block.h"
#include "headroom/stream_guard.h"
#include "media/write/writer.h"

typedef struct DiskWriter DiskWriter;

/// Takes audio at `rate`, and gives it to `writer`, which was made for `shape`, and is not to be
/// touched before disk_writer_finish(). So it is with `guard`, which is NULL or takes blocks of
/// CHUNK_FRAMES.
DiskWriter* disk_writer_open(Writer* writer, StreamGuard* guard, AudioShape shape, uint32_t rate,
                             Error* error);

/// That of the file.
AudioShape disk_writer_shape(const DiskWriter* disk);

/// Whether the file can hold samples past full scale.
bool disk_writer_holds_overs(const DiskWriter* disk);

/// Returns how many of the frames there was room for. The rest become silence, so that what follows
/// keeps its time. Real-time safe.
uint32_t disk_writer_put(DiskWriter* disk, Block block);

/// Whether it takes no more, as writing has failed or the reader of a pipe has left.
bool disk_writer_has_stopped(const DiskWriter* disk);

/// Once nothing puts audio any more: writes the rest, drains the writer, and frees `disk`.
bool disk_writer_finish(DiskWriter* disk, Error* error);
