// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "replace/comparison.h"

#include "base/counts.h"
#include "engine/block.h"

enum { BLOCK_FRAMES = 1024 };

void comparison_start(Comparison* comparison, const OutputTarget* target, AudioShape shape) {
  comparison->older = replace_open_older(target, true);
  const AudioShape older = comparison->older ? reader_shape(comparison->older) : (AudioShape){0};
  if (older.rate != shape.rate || older.channels != shape.channels) {
    comparison_close(comparison);
  }
}

/// Gives the frames that there are, or none after an error.
static Block read_block(Reader* reader, float samples[MAX_CHANNELS * BLOCK_FRAMES], size_t frames) {
  const Block block = block_over(samples, reader_shape(reader).channels, frames);
  size_t got = 0;
  const bool is_read = reader_read(reader, block.channels, block.count, frames, &got, &(Error){0});
  return block_part(block, 0, is_read ? got : 0);
}

void comparison_add(Comparison* comparison, const float* const* channels, size_t frames) {
  float samples[MAX_CHANNELS * BLOCK_FRAMES];
  for (size_t done = 0; comparison->older && done < frames; done += BLOCK_FRAMES) {
    const size_t count = at_most(frames - done, BLOCK_FRAMES);
    const Block older = read_block(comparison->older, samples, count);
    bool is_equal = older.frames == count;
    for (uint32_t c = 0; c < older.count; ++c) {
      for (size_t i = 0; i < older.frames; ++i) {
        is_equal &= older.channels[c][i] == channels[c][done + i];
      }
    }
    if (!is_equal) {
      comparison_close(comparison);
    }
  }
}

bool comparison_is_equal(Comparison* comparison) {
  float samples[MAX_CHANNELS * BLOCK_FRAMES];
  // What follows a damaged part may be more than the output has.
  if (comparison->older &&
      (read_block(comparison->older, samples, 1).frames > 0 || reader_warning(comparison->older))) {
    comparison_close(comparison);
  }
  return comparison->older != NULL;
}

void comparison_close(Comparison* comparison) {
  reader_close(comparison->older);
  comparison->older = NULL;
}
