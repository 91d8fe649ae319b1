// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Batches bytes for a file, a pipe, or the temporary file that holds them back.

#include "media/write/buffered_sink.h"

#include "base/counts.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// A pipe takes less at a time, because a player may be waiting at its other end.
enum { FILE_BATCH_BYTES = 256 * 1024, PIPE_BATCH_BYTES = 16 * 1024 };

struct Sink {
  const char* path;
  AtomicFile file;
  FILE* held;
  int fd; ///< Of `held` while there is one, else of `file`.
  int failure;
  bool can_rewrite;
  uint64_t position;
  uint64_t size;
  size_t batch_bytes;
  size_t pending_bytes;
  uint8_t pending[FILE_BATCH_BYTES];
};

static Sink* new_sink(const char* path, Error* error) {
  Sink* const sink = calloc(1, sizeof(*sink));
  if (!sink) {
    error_no_memory(error);
    return NULL;
  }
  sink->path = path;
  sink->file.fd = -1;
  sink->batch_bytes = FILE_BATCH_BYTES;
  return sink;
}

Sink* sink_open(const char* path, Error* error) {
  Sink* const sink = new_sink(path, error);
  if (!sink || !atomic_file_open(&sink->file, path, error)) {
    sink_close(sink);
    return NULL;
  }
  sink->fd = sink->file.fd;
  sink->can_rewrite = lseek(sink->fd, 0, SEEK_CUR) == 0 && !(fcntl(sink->fd, F_GETFL) & O_APPEND);
  sink->batch_bytes = sink->can_rewrite ? FILE_BATCH_BYTES : PIPE_BATCH_BYTES;
  return sink;
}

// The reader of a named pipe would take the closing of a discarded sink for the end.
Sink* sink_open_held(const char* path, Error* error) {
  struct stat status;
  const bool opens_late = stat(path, &status) == 0 && S_ISFIFO(status.st_mode);
  Sink* const sink = (opens_late ? new_sink : sink_open)(path, error);
  if (sink && sink->file.temporary[0] == '\0' && !sink_hold_back(sink, error)) {
    sink_close(sink);
    return NULL;
  }
  return sink;
}

bool sink_can_rewrite(const Sink* sink) {
  return sink->can_rewrite;
}

bool sink_hold_back(Sink* sink, Error* error) {
  sink->held = tmpfile();
  if (!sink->held) {
    return error_fail(error, "cannot make a temporary file for '%s': %s", sink->path,
                      strerror(errno));
  }
  sink->fd = fileno(sink->held);
  sink->can_rewrite = true;
  return true;
}

static void flush(Sink* sink) {
  for (size_t done = 0; done < sink->pending_bytes && !sink->failure;) {
    const ssize_t written = write(sink->fd, sink->pending + done, sink->pending_bytes - done);
    if (written >= 0) {
      done += (size_t)written;
    } else if (errno == EAGAIN) {
      // Some programs hand their children a pipe that does not block.
      poll(&(struct pollfd){.fd = sink->fd, .events = POLLOUT}, 1, -1);
    } else if (errno != EINTR) {
      sink->failure = errno;
    }
  }
  sink->pending_bytes = 0;
}

void sink_write(Sink* sink, const void* bytes, size_t size) {
  size_t done = sink->can_rewrite ? 0 : at_most(sink->size - sink->position, size);
  while (done < size) {
    const size_t part = at_most(size - done, sink->batch_bytes - sink->pending_bytes);
    memcpy(sink->pending + sink->pending_bytes, (const uint8_t*)bytes + done, part);
    sink->pending_bytes += part;
    done += part;
    if (sink->pending_bytes == sink->batch_bytes) {
      flush(sink);
    }
  }
  sink->position += size;
  if (sink->position > sink->size) {
    sink->size = sink->position;
  }
}

bool sink_write_buffer(Sink* sink, Buffer* buffer, Error* error) {
  const bool is_whole = !buffer->exhausted;
  sink_write(sink, buffer->bytes, buffer->size);
  buffer_free(buffer);
  return is_whole || error_no_memory(error);
}

void sink_seek(Sink* sink, uint64_t position) {
  flush(sink);
  if (sink->can_rewrite && !sink->failure && lseek(sink->fd, (off_t)position, SEEK_SET) < 0) {
    sink->failure = errno;
  }
  sink->position = position;
}

uint64_t sink_size(const Sink* sink) {
  return sink->size;
}

AtomicFile* sink_file(Sink* sink) {
  return &sink->file;
}

bool sink_is_unheard(const Sink* sink) {
  return sink->failure == EPIPE;
}

bool sink_has_lost_attributes(const Sink* sink) {
  return sink->file.has_lost_attributes;
}

bool sink_check(const Sink* sink, Error* error) {
  if (!sink->failure || sink_is_unheard(sink)) {
    return true;
  }
  const bool lacks_room = sink->failure == ENOSPC || sink->failure == EDQUOT;
  return error_fail(error, "cannot write '%s': %s%s", sink->path, strerror(sink->failure),
                    lacks_room ? "; free some space, or write to another disk" : "");
}

static void release_held(Sink* sink) {
  sink->fd = sink->file.fd;
  for (uint64_t done = 0; done < sink->size && !sink->failure;) {
    const ssize_t got =
        pread(fileno(sink->held), sink->pending, sizeof(sink->pending), (off_t)done);
    if (got <= 0) {
      sink->failure = EIO;
      return;
    }
    sink->pending_bytes = (size_t)got;
    done += (size_t)got;
    flush(sink);
  }
}

bool sink_commit(Sink* sink, Error* error) {
  // A shell may write more to the same descriptor, so it is left at the end.
  sink_seek(sink, sink->size);
  if (sink->held) {
    if (sink->file.fd < 0 && !atomic_file_open(&sink->file, sink->path, error)) {
      return false;
    }
    release_held(sink);
  }
  if (!sink->failure && !atomic_file_commit(&sink->file)) {
    sink->failure = errno;
  }
  return sink_check(sink, error);
}

void sink_close(Sink* sink) {
  if (!sink) {
    return;
  }
  if (sink->held) {
    fclose(sink->held);
  }
  atomic_file_close(&sink->file);
  free(sink);
}
