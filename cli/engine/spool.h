// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Audio kept in a nameless temporary file, to be read again in the blocks that it was written in.

#pragma once

#include "base/error.h"

#include <stdint.h>
#include <stdio.h>

/// Starts as `{0}`.
typedef struct {
  FILE* file;
  uint32_t channels;
  uint64_t frames;
  uint64_t frames_read;
} Spool;

bool spool_open(Spool* spool, uint32_t channels, Error* error);

/// Takes an array for each of its channels.
bool spool_write(Spool* spool, float* const* channels, size_t frames, Error* error);

bool spool_rewind(Spool* spool, Error* error);

/// As reader_read().
bool spool_read(Spool* spool, float* const* channels, uint32_t count, size_t frames, size_t* got,
                Error* error);

void spool_close(Spool* spool);
