// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The bytes of an input, served to libsndfile. It takes them for a file even when they come from a
// pipe, of which it could otherwise read few formats: the head of a pipe is kept for going back to.

#pragma once

#include "base/error.h"

#include <sndfile.h>
#include <stdbool.h>
#include <stdint.h>

/// A size at which libsndfile believes whatever length a header states.
#define SOURCE_BOUNDLESS ((int64_t)1 << 60)

/// More than the largest page of Ogg.
enum { SOURCE_TAIL_BYTES = 128 * 1024 };

typedef struct {
  int fd;
  int failure;       ///< The errno of the first read that failed.
  int64_t size;      ///< SOURCE_BOUNDLESS for a pipe.
  int64_t origin;    ///< Where the part that libsndfile sees begins.
  int64_t view_size; ///< The size that libsndfile is told.
  int64_t position;
  int64_t consumed; ///< How much has come out of a pipe.
  uint8_t* head;    ///< NULL for a file.
  uint8_t* tail;    ///< A ring of the latest bytes of a pipe.
  bool is_starved;  ///< Whether libsndfile has asked in vain for bytes since it opened them.
} Source;

/// Opens `path`, or standard input for "-".
bool source_open(Source* source, const char* path, Error* error);

/// Has libsndfile open the bytes from `origin` on, as a file of `size` bytes.
SNDFILE* source_decode(Source* source, int64_t origin, int64_t size, SF_INFO* info);

/// The little-endian number of `size` bytes at `offset`, or 0 if it is not there.
uint64_t source_number_at(Source* source, int64_t offset, int64_t size);

/// Copies the end of a file, or of what has come out of a pipe, and returns its size.
size_t source_copy_tail(Source* source, uint8_t bytes[SOURCE_TAIL_BYTES]);

/// Call it also if source_open() failed.
void source_close(Source* source);
