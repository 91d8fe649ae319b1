// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A window on a file; for a pipe, its head and a window that slides.

#include "base/byte_source.h"

#include "base/counts.h"
#include "platform/temporary.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { WINDOW_BYTES = 3 * SOURCE_TAIL_BYTES, FILE_READ_BYTES = 64 * 1024 };

static ssize_t pull_from_fd(void* context, void* bytes, size_t size) {
  const ByteSource* const source = context;
  ssize_t got = 0;
  while ((got = read(source->fd, bytes, size)) < 0 && errno == EAGAIN) {
    poll(&(struct pollfd){.fd = source->fd, .events = POLLIN}, 1, -1);
  }
  return got;
}

static bool allocate(ByteSource* source, Error* error) {
  source->window_start = source->head_size;
  source->capacity = SOURCE_MAX_VIEW;
  source->buffer = malloc(source->capacity);
  return source->buffer || error_no_memory(error);
}

bool byte_source_open(ByteSource* source, const char* path, Error* error) {
  *source =
      (ByteSource){.fd = strcmp(path, "-") == 0 ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                                : open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY)};
  struct stat status;
  if (source->fd < 0 || fstat(source->fd, &status) != 0) {
    return error_fail(error, "cannot read '%s': %s%s", path, strerror(errno),
                      errno == ENOENT ? "; check the name and the folder" : "");
  }
  if (isatty(source->fd)) {
    return error_usage(error, "'%s' is a terminal; name a file, or pipe audio in", path);
  }
  source->size = status.st_size;
  if (!S_ISREG(status.st_mode)) {
    source->pull = pull_from_fd;
    source->context = source;
    source->size = SOURCE_BOUNDLESS;
    source->head_size = SOURCE_HEAD_BYTES;
  }
  return allocate(source, error);
}

bool byte_source_open_pull(ByteSource* source, ByteSourcePull pull, void* context, Error* error) {
  *source = (ByteSource){.fd = -1, .pull = pull, .context = context, .size = SOURCE_BOUNDLESS};
  return allocate(source, error);
}

static uint8_t* position_of(const ByteSource* source, int64_t offset) {
  const int64_t dropped = source->window_start - source->head_size;
  return source->buffer + (offset < source->head_size ? offset : offset - dropped);
}

static bool has_dropped_bytes(const ByteSource* source) {
  return source->window_start > source->head_size;
}

/// Notes what a read returned. False if there is no more to come.
static bool take_result(ByteSource* source, ssize_t got) {
  if (got > 0) {
    source->window_end += got;
  } else if (got == 0 || errno != EINTR) {
    source->failure = got < 0 && !source->failure ? errno : source->failure;
    return false;
  }
  return true;
}

static void read_file(ByteSource* source, int64_t offset, size_t size) {
  source->window_start = source->window_end = offset;
  const size_t wanted = at_most(size + FILE_READ_BYTES, SOURCE_MAX_VIEW);
  for (size_t done = 0; done < size; done = (size_t)(source->window_end - offset)) {
    if (!take_result(source,
                     pread(source->fd, source->buffer + done, wanted - done, source->window_end))) {
      break;
    }
  }
}

/// Makes room after the end of the window, and reads into it.
static ssize_t pull_more(ByteSource* source) {
  if (source->window_end - source->window_start == WINDOW_BYTES) {
    const int64_t start = source->window_end - SOURCE_TAIL_BYTES;
    memcpy(source->buffer + source->head_size, position_of(source, start), SOURCE_TAIL_BYTES);
    source->window_start = start;
  }
  const size_t most = (size_t)source->head_size + WINDOW_BYTES;
  const size_t used = (size_t)(position_of(source, source->window_end) - source->buffer);
  if (used == source->capacity) {
    uint8_t* const larger = realloc(source->buffer, at_most(2 * used, most));
    if (!larger) {
      return -1;
    }
    source->buffer = larger;
    source->capacity = at_most(2 * used, most);
  }
  return source->pull(source->context, source->buffer + used,
                      at_most(source->capacity, most) - used);
}

static void read_pipe_to(ByteSource* source, int64_t end) {
  while (source->window_end < end && source->size == SOURCE_BOUNDLESS) {
    if (!take_result(source, pull_more(source))) {
      source->size = source->window_end;
    }
  }
}

Span byte_source_view(ByteSource* source, int64_t offset, size_t size) {
  const Span none = {(const uint8_t*)"", 0};
  if (offset >= source->size) {
    return none;
  }
  size = at_most((uint64_t)(source->size - offset), size);
  if (byte_source_is_pipe(source)) {
    read_pipe_to(source, offset + (int64_t)size);
  } else if (offset < source->window_start || offset + (int64_t)size > source->window_end) {
    read_file(source, offset, size);
  }
  const bool is_cut_off = offset < source->head_size && has_dropped_bytes(source);
  const int64_t end = is_cut_off ? source->head_size : source->window_end;
  return offset >= end || byte_source_first_kept(source, offset) != offset
             ? none
             : (Span){position_of(source, offset), at_most((uint64_t)(end - offset), size)};
}

int64_t byte_source_find(ByteSource* source, int64_t offset, const void* mark, size_t size) {
  for (Span view; (view = byte_source_view(source, offset, SOURCE_MAX_VIEW)).size >= size;) {
    const uint8_t* const found = memmem(view.bytes, view.size, mark, size);
    if (found) {
      return offset + (found - view.bytes);
    }
    offset += (int64_t)(view.size - size + 1);
  }
  return source->size;
}

bool byte_source_reaches(ByteSource* source, int64_t size) {
  read_pipe_to(source, size);
  return size <= source->size;
}

int64_t byte_source_first_kept(const ByteSource* source, int64_t offset) {
  const bool is_dropped =
      byte_source_is_pipe(source) && offset >= source->head_size && offset < source->window_start;
  return is_dropped ? source->window_start : offset;
}

size_t byte_source_copy_kept(ByteSource* source, int64_t offset, void* bytes, size_t size) {
  const int64_t in_hand =
      source->window_end > source->head_size ? source->window_end : source->head_size;
  const int64_t end = byte_source_is_pipe(source) ? in_hand : source->size;
  size = offset >= 0 && offset < end ? at_most((uint64_t)(end - offset), size) : 0;
  size_t done = 0;
  for (size_t got = 1; got > 0 && done < size; done += got) {
    const Span part =
        byte_source_view(source, offset + (int64_t)done, at_most(size - done, SOURCE_MAX_VIEW));
    memcpy((uint8_t*)bytes + done, part.bytes, part.size);
    got = part.size;
  }
  return done;
}

void byte_source_end_head(ByteSource* source) {
  if (byte_source_is_pipe(source) && source->window_end < source->head_size) {
    source->head_size = source->window_start = source->window_end;
  }
}

static bool copy_all(ByteSource* source, int fd) {
  int64_t offset = 0;
  for (Span part; (part = byte_source_view(source, offset, SOURCE_MAX_VIEW)).size > 0;) {
    const ssize_t written = write(fd, part.bytes, part.size);
    if (written < 0 && errno != EINTR) {
      return false;
    }
    offset += written > 0 ? written : 0;
  }
  errno = ESPIPE;
  return offset == source->size;
}

bool byte_source_spool(ByteSource* source, const char* path, Error* error) {
  if (!byte_source_is_pipe(source)) {
    return true;
  }
  const int fd = temporary_file();
  byte_source_end_head(source);
  if (fd < 0 || !copy_all(source, fd)) {
    error_fail(error, "cannot keep '%s' in %s, as its format needs: %s; name a file, or set TMPDIR",
               path, temporary_folder(), strerror(errno));
    if (fd >= 0) {
      close(fd);
    }
    return false;
  }
  close(source->fd);
  *source = (ByteSource){.fd = fd,
                         .failure = source->failure,
                         .size = source->size,
                         .buffer = source->buffer,
                         .capacity = source->capacity};
  return true;
}

void byte_source_close(ByteSource* source) {
  if (source->fd >= 0) {
    close(source->fd);
  }
  free(source->buffer);
}
