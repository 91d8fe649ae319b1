// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The audio that waits in a ring between the audio thread and a disk's thread.

#pragma once

#include "engine/block.h"
#include "live/disk/ring.h"
#include "media/write/quantise.h"

/// The audio thread cannot wake the disk's thread without a system call, so that one naps.
enum { DISK_NAP_MS = 10 };

/// A disk may stall for at least this long with no drop-out.
enum { DISK_BUFFER_S = 4 };

typedef struct {
  uint64_t position; ///< Of its first frame, in a recording.
  uint32_t frames;   ///< CHUNK_FRAMES, but for the last block.
  Chunk channels[];
} DiskBlock;

/// Returns false when out of memory.
static inline bool disk_ring_init(Ring* ring, uint32_t rate, uint32_t channels) {
  return ring_init(ring, (size_t)DISK_BUFFER_S * rate / CHUNK_FRAMES + 1,
                   sizeof(DiskBlock) + channels * sizeof(Chunk));
}

static inline Block disk_block_view(DiskBlock* slot, uint32_t channels) {
  Block block = {.count = channels, .frames = CHUNK_FRAMES};
  for (uint32_t c = 0; c < channels; ++c) {
    block.channels[c] = slot->channels[c].floats;
  }
  return block;
}
