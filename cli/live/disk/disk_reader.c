// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Keeps a ring full of a file's audio.

#include "live/disk/disk_reader.h"

#include "base/counts.h"
#include "base/file_identity.h"
#include "base/threads.h"
#include "engine/looper.h"
#include "live/disk/disk_block.h"
#include "live/disk/downmix.h"

#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/// How much must be ready at the start and after a drop-out, so that a slow file does not stutter.
enum { PRELOAD_MS = 250 };

enum { CLOSE_PATIENCE_MS = 200 };

struct DiskReader {
  Ring ring;
  uint64_t length;
  size_t preload_blocks;
  pthread_t thread;
  atomic_bool is_closing;
  atomic_bool is_idle; ///< Whether the disk's thread has pushed its last block.

  // The disk's thread, until it is idle
  Reader* reader;
  Looper* looper; ///< NULL unless it loops.
  Error failure;
  Downmix downmix;
  float surround[MAX_INPUT_CHANNELS][CHUNK_FRAMES];

  // The audio thread
  uint32_t taken; ///< Of the block in front.
  bool is_starved;
  bool has_ended;
};

static bool read_channels(DiskReader* disk, float* const* channels, uint32_t count, size_t* got) {
  *got = CHUNK_FRAMES;
  return disk->looper
             ? looper_read(disk->looper, channels, count, CHUNK_FRAMES, &disk->failure)
             : reader_read(disk->reader, channels, count, CHUNK_FRAMES, got, &disk->failure);
}

static bool read_block(DiskReader* disk, float* left, float* right, size_t* got) {
  if (disk->downmix.channels <= 2) {
    return read_channels(disk, (float* const[]){left, right}, 2, got);
  }
  float* channels[MAX_INPUT_CHANNELS];
  for (size_t c = 0; c < MAX_INPUT_CHANNELS; ++c) {
    channels[c] = disk->surround[c];
  }
  const bool is_read = read_channels(disk, channels, reader_shape(disk->reader).channels, got);
  downmix_apply(&disk->downmix, 0, channels, left, CHUNK_FRAMES);
  downmix_apply(&disk->downmix, 1, channels, right, CHUNK_FRAMES);
  return is_read;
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
        read_block(disk, block->channels[0].floats, block->channels[1].floats, &got);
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
  disk->length = disk->looper ? FRAMES_UNKNOWN : reader_shape(disk->reader).frames;
  disk->downmix = downmix_for(disk->reader);
  disk->preload_blocks = (size_t)rate * PRELOAD_MS / 1000 / CHUNK_FRAMES + 1;
  return (disk_ring_init(&disk->ring, rate) && threads_start(&disk->thread, read_ahead, disk)) ||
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
                                 .is_multichannel = true,
                                 .skips_length = reading != DISK_ONCE_WITH_LENGTH,
                                 .skips_metadata = true};
  disk->reader = reader_open_with(path, options, error);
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

uint64_t disk_reader_length(const DiskReader* disk) {
  return disk->length;
}

uint32_t disk_reader_take(DiskReader* disk, float* left, float* right, uint32_t frames) {
  disk->is_starved = disk->is_starved && !is_preloaded(disk);
  uint32_t done = 0;
  while (done < frames && !disk->is_starved && !disk->has_ended) {
    const DiskBlock* const block = ring_front(&disk->ring);
    if (!block) {
      disk->is_starved = true;
      break;
    }
    const uint32_t count = (uint32_t)at_most(block->frames - disk->taken, frames - done);
    memcpy(left + done, block->channels[0].floats + disk->taken, count * sizeof(float));
    memcpy(right + done, block->channels[1].floats + disk->taken, count * sizeof(float));
    done += count;
    disk->taken += count;
    if (disk->taken == block->frames) {
      disk->has_ended = block->frames < CHUNK_FRAMES;
      disk->taken = 0;
      ring_pop(&disk->ring);
    }
  }
  memset(left + done, 0, (frames - done) * sizeof(float));
  memset(right + done, 0, (frames - done) * sizeof(float));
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
  if ((disk->has_ended || disk->looper) && reader_doubt(disk->reader)) {
    message_print("%s", reader_doubt(disk->reader));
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
