// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Empties a ring into a writer, and keeps the file playable as it grows.

#include "live/disk/disk_writer.h"

#include "base/counts.h"
#include "base/threads.h"
#include "live/disk/disk_block.h"
#include "media/write/rate_converter.h"

#include <poll.h>
#include <stdlib.h>
#include <string.h>

/// As much of a recording as a crash or a full disk may cost.
enum { CHECKPOINT_MS = 100 };

struct DiskWriter {
  Ring ring;
  pthread_t thread;
  atomic_bool is_closing;
  atomic_bool has_stopped;

  // The audio thread, until it is closing
  uint64_t frames_put;
  uint32_t filled; ///< Of the block at the back.

  // The disk's thread
  Writer* writer;
  StreamGuard* guard;
  float
      gathered[MAX_CHANNELS * CHUNK_FRAMES]; ///< A resampler's blocks are too uneven for the guard.
  size_t gathered_frames;
  Error failure;
  RateConverter converter;
  AudioShape shape;
  uint32_t checkpoint_frames;
  uint64_t frames_written;
  uint64_t next_checkpoint;
};

static Block gathered_block(DiskWriter* disk) {
  return block_over(disk->gathered, disk->shape.channels, CHUNK_FRAMES);
}

/// Hands the gathered frames to the guard, and writes what that lets go. With none, that is all.
static bool pass_through_guard(DiskWriter* disk) {
  const Block gathered = block_part(gathered_block(disk), 0, disk->gathered_frames);
  disk->gathered_frames = 0;
  bool is_written = stream_guard_push(disk->guard, gathered, &disk->failure);
  while (is_written && !stream_guard_needs_input(disk->guard)) {
    const Block block = stream_guard_pop(disk->guard);
    if (block.frames == 0) {
      break;
    }
    is_written = writer_write(disk->writer, block_samples(&block), block.frames, &disk->failure);
  }
  return is_written;
}

static bool write_guarded(DiskWriter* disk, const Chunk* chunks, uint32_t frames) {
  for (size_t done = 0, count = 0; done < frames; done += count) {
    count = at_most(frames - done, CHUNK_FRAMES - disk->gathered_frames);
    const Block room = block_part(gathered_block(disk), disk->gathered_frames, count);
    for (uint32_t c = 0; c < room.count; ++c) {
      memcpy(room.channels[c], chunks[c].floats + done, count * sizeof(float));
    }
    disk->gathered_frames += count;
    if (disk->gathered_frames == CHUNK_FRAMES && !pass_through_guard(disk)) {
      return false;
    }
  }
  return true;
}

static bool empty_guard(DiskWriter* disk) {
  return (disk->gathered_frames == 0 || pass_through_guard(disk)) && pass_through_guard(disk);
}

static bool write_at_file_rate(DiskWriter* disk, const Chunk* chunks, uint32_t frames) {
  if (disk->guard) {
    return write_guarded(disk, chunks, frames);
  }
  const float* channels[MAX_CHANNELS] = {NULL};
  for (uint32_t c = 0; c < disk->shape.channels; ++c) {
    channels[c] = chunks[c].floats;
  }
  return writer_write(disk->writer, channels, frames, &disk->failure);
}

/// `channels` is NULL at the end, for what is left in the resampler.
static bool resample_and_write(DiskWriter* disk, const Chunk* channels, uint32_t frames) {
  rate_converter_push(&disk->converter, channels, frames);
  while ((frames = rate_converter_pull(&disk->converter)) > 0) {
    if (!write_at_file_rate(disk, disk->converter.output, frames)) {
      return false;
    }
  }
  if (disk->converter.failure.status) {
    disk->failure = disk->converter.failure;
    return false;
  }
  return true;
}

static bool write_chunks(DiskWriter* disk, const Chunk* channels, uint32_t frames) {
  const bool is_written = disk->converter.resampler ? resample_and_write(disk, channels, frames)
                                                    : write_at_file_rate(disk, channels, frames);
  disk->frames_written += frames;
  if (!is_written || disk->frames_written < disk->next_checkpoint) {
    return is_written;
  }
  disk->next_checkpoint = disk->frames_written + disk->checkpoint_frames;
  return writer_checkpoint(disk->writer, &disk->failure);
}

static bool write_silence_up_to(DiskWriter* disk, uint64_t position) {
  static const Chunk silence[MAX_CHANNELS];
  bool is_written = true;
  while (is_written && disk->frames_written < position) {
    const size_t frames = at_most(position - disk->frames_written, CHUNK_FRAMES);
    is_written = write_chunks(disk, silence, (uint32_t)frames);
  }
  return is_written;
}

static bool write_block(DiskWriter* disk, const DiskBlock* block) {
  return write_silence_up_to(disk, block->position) &&
         write_chunks(disk, block->channels, block->frames) && !writer_is_unheard(disk->writer);
}

static bool write_until_closed(DiskWriter* disk) {
  for (;;) {
    const bool is_closing = disk->is_closing; // Read first, as the last block comes before it.
    const DiskBlock* const block = ring_front(&disk->ring);
    if (block) {
      if (!write_block(disk, block)) {
        return false;
      }
      ring_pop(&disk->ring);
    } else if (is_closing) {
      return true;
    } else {
      poll(NULL, 0, DISK_NAP_MS);
    }
  }
}

static void* write_behind(void* context) {
  DiskWriter* const disk = context;
  const bool is_whole = write_until_closed(disk) && write_silence_up_to(disk, disk->frames_put) &&
                        (!disk->converter.resampler || resample_and_write(disk, NULL, 0)) &&
                        (!disk->guard || empty_guard(disk)) &&
                        writer_drain(disk->writer, &disk->failure) &&
                        writer_checkpoint(disk->writer, &disk->failure);
  disk->has_stopped = !is_whole;
  return NULL;
}

static void destroy(DiskWriter* disk) {
  rate_converter_close(&disk->converter);
  ring_free(&disk->ring);
  free(disk);
}

static bool start(DiskWriter* disk, uint32_t rate, Error* error) {
  return (disk_ring_init(&disk->ring, rate, disk->shape.channels) &&
          threads_start(&disk->thread, write_behind, disk)) ||
         error_no_memory(error);
}

DiskWriter* disk_writer_open(Writer* writer, StreamGuard* guard, AudioShape shape, uint32_t rate,
                             Error* error) {
  DiskWriter* const disk = calloc(1, sizeof(*disk));
  if (!disk) {
    error_no_memory(error);
    return NULL;
  }
  disk->writer = writer;
  disk->guard = guard;
  disk->shape = shape;
  disk->checkpoint_frames = rate * CHECKPOINT_MS / 1000;
  if ((shape.rate != rate &&
       !rate_converter_open(&disk->converter, rate, shape.rate, shape.channels, error)) ||
      !start(disk, rate, error)) {
    destroy(disk);
    return NULL;
  }
  return disk;
}

static void push_block(DiskWriter* disk, DiskBlock* block, uint64_t end) {
  block->position = end - disk->filled;
  block->frames = disk->filled;
  disk->filled = 0;
  ring_push(&disk->ring);
}

uint32_t disk_writer_put(DiskWriter* disk, Block block) {
  const uint32_t frames = (uint32_t)block.frames;
  uint32_t done = 0;
  DiskBlock* slot = NULL;
  while (done < frames && (slot = ring_back(&disk->ring))) {
    const uint32_t count = (uint32_t)at_most(CHUNK_FRAMES - disk->filled, frames - done);
    block_copy(block_part(disk_block_view(slot, disk->shape.channels), disk->filled, count),
               block_part(block, done, count));
    done += count;
    disk->filled += count;
    if (disk->filled == CHUNK_FRAMES) {
      push_block(disk, slot, disk->frames_put + done);
    }
  }
  disk->frames_put += frames;
  return done;
}

AudioShape disk_writer_shape(const DiskWriter* disk) {
  return disk->shape;
}

bool disk_writer_holds_overs(const DiskWriter* disk) {
  return disk->shape.depth == DEPTH_FLOAT;
}

bool disk_writer_has_stopped(const DiskWriter* disk) {
  return disk->has_stopped;
}

bool disk_writer_finish(DiskWriter* disk, Error* error) {
  if (disk->filled > 0) {
    push_block(disk, ring_back(&disk->ring), disk->frames_put);
  }
  disk->is_closing = true;
  pthread_join(disk->thread, NULL);
  const bool has_failed = disk->failure.status != 0;
  if (has_failed) {
    *error = disk->failure;
  }
  destroy(disk);
  return !has_failed;
}
