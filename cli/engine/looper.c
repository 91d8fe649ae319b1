// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The first pass is kept in a spool, unless it is of a long file, which is read again.

#include "engine/looper.h"

#include "base/counts.h"
#include "engine/seam.h"
#include "engine/spool.h"
#include "media/resampler.h"

#include <stdlib.h>
#include <string.h>

enum { BLOCK_FRAMES = 2048, LONGEST_SPOOLED_FILE_FRAMES = 1 << 22 };

typedef float Planes[MAX_CHANNELS][BLOCK_FRAMES];

struct Looper {
  Reader* reader;
  uint32_t channels;
  Spool spool;
  Resampler* resampler; ///< Or NULL
  uint64_t passes;      ///< That are over

  Planes block;
  size_t block_frames;
  size_t block_used;
  Planes end;   ///< The last frames of the first pass, pushed in from the right
  Planes start; ///< The first block of each later pass
};

Looper* looper_new(Reader* reader, bool is_file, uint32_t rate, Error* error) {
  Looper* const self = calloc(1, sizeof(*self));
  if (!self) {
    error_no_memory(error);
    return NULL;
  }
  const AudioShape shape = reader_shape(reader);
  self->reader = reader;
  self->channels = shape.channels;
  self->block_frames = self->block_used = BLOCK_FRAMES;
  bool is_made = true;
  if (!is_file) {
    is_made = spool_open(&self->spool, shape.channels, error);
  } else if (shape.frames <= LONGEST_SPOOLED_FILE_FRAMES) {
    spool_open(&self->spool, shape.channels, &(Error){0});
  }
  if (is_made && rate != shape.rate) {
    self->resampler = resampler_new(shape.rate, rate, shape.channels, 1.0, error);
    is_made = self->resampler != NULL;
  }
  if (!is_made) {
    looper_free(self);
    return NULL;
  }
  return self;
}

void looper_free(Looper* self) {
  if (self) {
    resampler_delete(self->resampler);
    spool_close(&self->spool);
    free(self);
  }
}

static bool read_block(Looper* self, Error* error) {
  float* planes[MAX_CHANNELS];
  for (uint32_t c = 0; c < MAX_CHANNELS; ++c) {
    planes[c] = self->block[c];
  }
  size_t* const got = &self->block_frames;
  self->block_used = 0;
  if (self->passes > 0 && self->spool.file) {
    return spool_read(&self->spool, planes, self->channels, BLOCK_FRAMES, got, error);
  }
  if (!reader_read(self->reader, planes, self->channels, BLOCK_FRAMES, got, error)) {
    return false;
  }
  for (uint32_t c = 0; self->passes == 0 && c < self->channels; ++c) {
    memmove(self->end[c], self->end[c] + *got, (BLOCK_FRAMES - *got) * sizeof(float));
    memcpy(self->end[c] + BLOCK_FRAMES - *got, self->block[c], *got * sizeof(float));
  }
  return !self->spool.file || spool_write(&self->spool, planes, *got, error);
}

static bool begin_pass(Looper* self, Error* error) {
  ++self->passes;
  if (!(self->spool.file ? spool_rewind(&self->spool, error)
                         : reader_seek(self->reader, 0, error)) ||
      !read_block(self, error)) {
    return false;
  }
  const size_t frames = self->block_frames;
  if (frames == 0) {
    return error_fail(error, "the input is empty, so there is nothing to loop");
  }
  for (uint32_t c = 0; c < self->channels; ++c) {
    const float* const end = self->end[c] + BLOCK_FRAMES - frames;
    float* const start = self->start[c];
    if (self->passes == 1) {
      memcpy(start, self->block[c], frames * sizeof(float));
      if (seam_clicks(end, start, frames) && !seam_smooth(end, start, frames)) {
        return error_no_memory(error);
      }
    }
    memcpy(self->block[c], start, frames * sizeof(float));
  }
  return true;
}

/// Leaves at least a frame to use.
static bool fill(Looper* self, Error* error) {
  while (self->block_used == self->block_frames) {
    if (!(self->block_frames == BLOCK_FRAMES ? read_block(self, error) : begin_pass(self, error))) {
      return false;
    }
  }
  return true;
}

static bool give(Looper* self, float* const* channels, size_t offset, size_t room, size_t* given,
                 Error* error) {
  const float* in[MAX_CHANNELS] = {NULL};
  float* out[MAX_CHANNELS] = {NULL};
  if (!fill(self, error)) {
    return false;
  }
  for (uint32_t c = 0; c < self->channels; ++c) {
    in[c] = self->block[c] + self->block_used;
    out[c] = channels[c] + offset;
  }
  const size_t ready = self->block_frames - self->block_used;
  if (!self->resampler) {
    *given = at_most(ready, room);
    self->block_used += *given;
    for (uint32_t c = 0; c < self->channels; ++c) {
      memcpy(out[c], in[c], *given * sizeof(float));
    }
    return true;
  }
  // It is fed only once it is dry, or its queue would grow without bound.
  if (!resampler_process(self->resampler, in, 0, out, room, given, error)) {
    return false;
  }
  self->block_used += *given == 0 ? ready : 0;
  return *given > 0 || resampler_process(self->resampler, in, ready, out, room, given, error);
}

bool looper_read(Looper* self, float* const* channels, uint32_t count, size_t frames,
                 Error* error) {
  for (size_t done = 0, given = 0; done < frames; done += given) {
    if (!give(self, channels, done, frames - done, &given, error)) {
      return false;
    }
  }
  for (uint32_t c = self->channels; c < count; ++c) {
    memcpy(channels[c], channels[0], frames * sizeof(float));
  }
  return true;
}
