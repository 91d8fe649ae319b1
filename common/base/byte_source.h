// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The bytes of a file or a pipe, by their offset. Of a pipe, the head and the latest bytes are
// kept, so that a parser may look ahead and go back in it too.

#pragma once

#include "base/error.h"
#include "base/span.h"

#include <sys/types.h>

/// Past the end of any input, and small enough that sums of a few offsets do not overflow.
#define SOURCE_BOUNDLESS ((int64_t)1 << 60)

enum {
  SOURCE_MAX_VIEW = 128 * 1024,
  SOURCE_TAIL_BYTES = 512 * 1024,       ///< How far back a pipe can always go.
  SOURCE_HEAD_BYTES = 16 * 1024 * 1024, ///< Room for any header, with its cover art.
};

/// Works as read() does.
typedef ssize_t (*ByteSourcePull)(void* context, void* bytes, size_t size);

typedef struct {
  int fd;
  ByteSourcePull pull; ///< NULL for a file.
  void* context;
  int failure;     ///< The errno of the first read that failed.
  int64_t size;    ///< SOURCE_BOUNDLESS for a pipe that has not ended.
  uint8_t* buffer; ///< The head, and then the window.
  size_t capacity;
  int64_t head_size; ///< 0 for a file.
  int64_t window_start;
  int64_t window_end; ///< Of a pipe, how much has come out of it.
} ByteSource;

/// Opens `path`, or standard input for "-". The input must not move.
bool byte_source_open(ByteSource* source, const char* path, Error* error);

/// Opens a pipe that is read by `pull`, and whose head is not kept.
bool byte_source_open_pull(ByteSource* source, ByteSourcePull pull, void* context, Error* error);

static inline bool byte_source_is_pipe(const ByteSource* source) {
  return source->pull != NULL;
}

/// `size` bytes, of at most SOURCE_MAX_VIEW, which last until the next call. There are fewer at the
/// end, and where a pipe no longer has them.
Span byte_source_view(ByteSource* source, int64_t offset, size_t size);

/// The next place of `mark` from `offset` on, or the end of the input.
int64_t byte_source_find(ByteSource* source, int64_t offset, const void* mark, size_t size);

/// Whether the input has at least `size` bytes. A pipe is read that far.
bool byte_source_reaches(ByteSource* source, int64_t size);

/// The first offset from `offset` on that a pipe has not dropped.
int64_t byte_source_first_kept(const ByteSource* source, int64_t offset);

/// Copies any number of bytes, and returns how many. It reads no further into a pipe than can be
/// kept, so that another reader of it misses nothing.
size_t byte_source_copy_kept(ByteSource* source, int64_t offset, void* bytes, size_t size);

/// Keeps no more of a pipe's head than has been read.
void byte_source_end_head(ByteSource* source);

/// Moves all of a pipe to a temporary file, for a format that is read out of order.
bool byte_source_spool(ByteSource* source, const char* path, Error* error);

/// Call it also if opening failed.
void byte_source_close(ByteSource* source);
