// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Keeps a ring full of a file's audio.

#include "live/disk/disk_reader.h"

#include "base/counts.h"
#include "base/file_identity.h"
#include "base/threads.h"
#include "engine/looper.h"
#include "engine/route.h"
#include "live/disk/disk_block.h"

#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/// How much must be ready at the start and after a drop-out, so that a slow file does not stutter.
enum { PRELOAD_MS = 250 };

enum { CLOSE_PATIENCE_MS = 200 };

struct DiskReader {
  Ring ring;
  AudioShape shape;
  size_t preload_blocks;
  pthread_t thread;
  atomic_bool is_closing;
  atomic_bool is_idle; ///< Whether the disk's thread has pushed its last block.

  // The disk's thread, until it is idle
  Reader* reader;
  Looper* looper; ///< NULL unless it loops.
  Error failure;

  // The audio thread
  uint32_t taken; ///< Of the block in front.
  bool is_starved;
  bool has_ended;
};

static bool read_block(DiskReader* disk, Block block, size_t* got) {
  Error* const error = &disk->failure;
  *got = block.frames;
  return disk->looper
             ? looper_read(disk->looper, block.channels, block.count, block.frames, error)
             : reader_read(disk->reader, block.channels, block.count, block.frames, got, error);
}

static void* read_ahead(void* context) {
  DiskReader* const disk = context;
  for (bool has_more = true; has_more && !disk->is_closing;) {
    DiskBlock* const block = ring_back(&disk->ring);
    if (!block) {
      poll(NULL, 0, DISK_NAP_MS);
      continue;
    }
    size_t got = 0;
    const bool is_read =
        read_block(disk, disk_block_view(block, route_channels(disk->shape)), &got);
    block->frames = is_read ? (uint32_t)got : 0;
    has_more = block->frames == CHUNK_FRAMES;
    ring_push(&disk->ring);
  }
  disk->is_idle = true;
  return NULL;
}

static bool is_preloaded(const DiskReader* disk) {
  return disk->is_idle || ring_count(&disk->ring) >= disk->preload_blocks;
}

static void destroy(DiskReader* disk) {
  looper_free(disk->looper);
  reader_close(disk->reader);
  ring_free(&disk->ring);
  free(disk);
}

static bool start(DiskReader* disk, uint32_t rate, Error* error) {
  disk->shape = reader_shape(disk->reader);
  disk->shape.frames = disk->looper ? FRAMES_UNKNOWN : disk->shape.frames;
  disk->preload_blocks = (size_t)rate * PRELOAD_MS / 1000 / CHUNK_FRAMES + 1;
  return (disk_ring_init(&disk->ring, rate, route_channels(disk->shape)) &&
          threads_start(&disk->thread, read_ahead, disk)) ||
         error_no_memory(error);
}

DiskReader* disk_reader_open(const char* path, uint32_t rate, DiskReading reading, Error* error) {
  DiskReader* const disk = calloc(1, sizeof(*disk));
  if (!disk) {
    error_no_memory(error);
    return NULL;
  }
  const bool loops = reading == DISK_LOOP;
  const ReaderOptions options = {.rate = loops ? 0 : rate,
                                 .skips_length = reading != DISK_ONCE_WITH_LENGTH,
                                 .skips_metadata = true};
  disk->reader = reader_open(path, options, error);
  if (disk->reader && loops) {
    const bool is_file = strcmp(path, "-") != 0 && file_identify(path, STDIN_FILENO).is_regular;
    disk->looper = looper_new(disk->reader, is_file, rate, error);
  }
  if (!disk->reader || (loops && !disk->looper) || !start(disk, rate, error)) {
    destroy(disk);
    return NULL;
  }
  while (!is_preloaded(disk)) {
    poll(NULL, 0, DISK_NAP_MS);
  }
  return disk;
}

AudioShape disk_reader_shape(const DiskReader* disk) {
  return disk->shape;
}

uint32_t disk_reader_take(DiskReader* disk, Block block) {
  const uint32_t frames = (uint32_t)block.frames;
  disk->is_starved = disk->is_starved && !is_preloaded(disk);
  uint32_t done = 0;
  while (done < frames && !disk->is_starved && !disk->has_ended) {
    DiskBlock* const slot = ring_front(&disk->ring);
    if (!slot) {
      disk->is_starved = true;
      break;
    }
    const uint32_t count = (uint32_t)at_most(slot->frames - disk->taken, frames - done);
    block_copy(block_part(block, done, count),
               block_part(disk_block_view(slot, block.count), disk->taken, count));
    done += count;
    disk->taken += count;
    if (disk->taken == slot->frames) {
      disk->has_ended = slot->frames < CHUNK_FRAMES;
      disk->taken = 0;
      ring_pop(&disk->ring);
    }
  }
  block_clear(block_part(block, done, frames - done));
  return done;
}

bool disk_reader_has_ended(const DiskReader* disk) {
  return disk->has_ended;
}

/// Fails if the thread hangs in a read, as from a pipe whose writer has stalled.
static bool stop(DiskReader* disk) {
  const bool was_asked = atomic_exchange(&disk->is_closing, true);
  for (int ms = 0; !was_asked && !disk->is_idle && ms < CLOSE_PATIENCE_MS; ms += DISK_NAP_MS) {
    poll(NULL, 0, DISK_NAP_MS);
  }
  return disk->is_idle;
}

bool disk_reader_finish(DiskReader* disk, Error* error) {
  if (!stop(disk)) {
    return true;
  }
  if (disk->has_ended && disk->failure.status) {
    *error = disk->failure;
    return false;
  }
  if ((disk->has_ended || disk->looper) && reader_warning(disk->reader)) {
    message_print("%s", reader_warning(disk->reader));
  }
  return true;
}

void disk_reader_close(DiskReader* disk) {
  if (disk && stop(disk)) {
    pthread_join(disk->thread, NULL);
    destroy(disk);
  } else if (disk) {
    pthread_detach(disk->thread); // It keeps its memory until the process ends.
  }
}
