// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Short pieces of audio, and their ways to and from files: through the command's reader and writer,
// or through libsndfile alone as the witness.

#pragma once

#include "media/read/reader.h"
#include "media/write/writer.h"
#include "scratch.h"

#include <sndfile.h>
#include <sys/types.h>

/// Its samples are pooled.
typedef struct {
  AudioShape shape;
  size_t frames;
  float* left;
  float* right;
} Clip;

Clip clip_silence(uint32_t rate, uint32_t channels, Depth depth, size_t frames);

/// 997 Hz on the left and 1499 Hz on the right, from phase 0.
Clip clip_tones(uint32_t rate, uint32_t channels, Depth depth, size_t frames, double amplitude);

/// The largest difference in any channel. Fails if the rate, channels or length differ.
double clip_difference(Clip a, Clip b);

/// A writer with nothing else set.
Writer* clip_writer(const char* path, Format format, AudioShape shape, Error* error);

/// Writes in blocks of `block` frames. `tally` may be NULL.
bool clip_write(Clip clip, const char* path, Format format, size_t block, Tally* tally,
                Error* error);

/// Reads all, in blocks of `block` frames. The shape is the one that the reader stated at first.
bool clip_read(const char* path, uint32_t rate, size_t block, Clip* clip, Error* error);

void clip_witness_write(Clip clip, const char* path, int sndfile_format);

/// `info` is as for sf_open().
Clip clip_witness_read(const char* path, SF_INFO* info);

/// Makes the named pipe "pipe", and a child that copies `from` to `to`, one of which is that pipe.
pid_t clip_pipe(const char* from, const char* to);
