// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Batches bytes for a file, a pipe, or the temporary file that holds them back.

#include "base/buffered_sink.h"

#include "base/counts.h"
#include "platform/temporary.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// A pipe takes less at a time, because a player may be waiting at its other end.
enum { FILE_BATCH_BYTES = 256 * 1024, PIPE_BATCH_BYTES = 16 * 1024 };

struct Sink {
  const char* path;
  AtomicFile file;
  int fd; ///< That of `file`, unless the bytes are held back.
  bool is_held;
  bool is_sealed;
  int failure;
  bool can_rewrite;
  uint64_t position;
  uint64_t size;
  size_t batch_bytes;
  size_t pending_bytes;
  uint8_t* pending;
};

static Sink* new_sink(const char* path, Error* error) {
  Sink* const sink = calloc(1, sizeof(*sink));
  uint8_t* const pending = malloc(FILE_BATCH_BYTES);
  if (!sink || !pending) {
    free(sink);
    free(pending);
    error_no_memory(error);
    return NULL;
  }
  sink->path = path;
  sink->pending = pending;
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
  sink->fd = temporary_file();
  sink->is_held = sink->can_rewrite = sink->fd >= 0;
  return sink->is_held ||
         error_fail(
             error,
             "cannot keep '%s' in '%s' until it is complete: %s; set TMPDIR to a folder with room",
             sink->path, temporary_folder(), strerror(errno));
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

bool sink_check(const Sink* sink, Error* error) {
  if (!sink->failure || sink_is_unheard(sink)) {
    return true;
  }
  const bool lacks_room = sink->failure == ENOSPC || sink->failure == EDQUOT;
  return error_fail(error, "cannot write '%s': %s%s", sink->path, strerror(sink->failure),
                    lacks_room ? "; free some space, or write to another disk" : "");
}

static bool send_held(Sink* sink, Error* error) {
  if (sink->file.fd < 0 && !atomic_file_open(&sink->file, sink->path, error)) {
    return false;
  }
  const int held = sink->fd;
  sink->fd = sink->file.fd;
  sink->is_held = sink->can_rewrite = false;
  for (uint64_t done = 0; done < sink->size && !sink->failure;) {
    const ssize_t got = pread(held, sink->pending, FILE_BATCH_BYTES, (off_t)done);
    sink->failure = got > 0 ? 0 : EIO;
    sink->pending_bytes = (size_t)got;
    done += (size_t)got;
    flush(sink);
  }
  close(held);
  return true;
}

bool sink_seal(Sink* sink, Error* error) {
  if (!sink->is_sealed) {
    // A shell may write more to the same descriptor, so it is left at the end.
    sink_seek(sink, sink->size);
    sink->is_sealed = !sink->is_held;
    if (sink->is_sealed) {
      free(sink->pending);
      sink->pending = NULL;
      sink->failure = sink->failure || atomic_file_seal(&sink->file) ? sink->failure : errno;
    }
  }
  return sink_check(sink, error);
}

bool sinks_commit(Sink* const* sinks, size_t count, Error* error) {
  AtomicFile** const files = calloc(count + 1, sizeof(AtomicFile*));
  if (!files) {
    return error_no_memory(error);
  }
  size_t file_count = 0;
  bool is_good = true;
  for (size_t i = 0; is_good && i < count; ++i) {
    Sink* const sink = sinks[i];
    is_good = !sink || (sink_seal(sink, error) &&
                        (!sink->is_held || (send_held(sink, error) && sink_seal(sink, error))));
    if (sink && sink->file.temporary[0] != '\0') {
      files[file_count++] = &sink->file;
    }
  }
  const size_t done = is_good ? atomic_files_commit(files, file_count) : file_count;
  if (done < file_count) {
    is_good = error_fail(error, "cannot write '%s': %s", files[done]->target, strerror(errno));
  }
  free(files);
  return is_good;
}

void sink_close(Sink* sink) {
  if (!sink) {
    return;
  }
  if (sink->is_held) {
    close(sink->fd);
  }
  atomic_file_close(&sink->file);
  free(sink->pending);
  free(sink);
}
