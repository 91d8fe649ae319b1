// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The part of an input that --start and -t choose, to be read twice. A pipe is kept in a spool.

#pragma once

#include "engine/spool.h"
#include "media/read/reader.h"
#include "options/options.h"

enum { EXCERPT_BLOCK = 2048 };

typedef struct {
  const char* path;
  Reader* reader;
  AudioShape shape;
  uint64_t first_frame;
  uint64_t max_frames;
  uint64_t frames_read;
  Spool spool;
  bool is_repeating;
  float samples[MAX_CHANNELS][EXCERPT_BLOCK];
} Excerpt;

/// It is to be closed even on failure.
bool excerpt_open(Excerpt* excerpt, const char* path, const Options* options, Error* error);

/// Fills `samples` with numbers that an analysis can take. `*got` is 0 at the end.
bool excerpt_read(Excerpt* excerpt, uint32_t* got, Error* error);

bool excerpt_rewind(Excerpt* excerpt, Error* error);
void excerpt_close(Excerpt* excerpt);
