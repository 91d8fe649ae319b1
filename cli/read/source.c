// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "read/source.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/// Room for any header, with its cover art.
enum { HEAD_BYTES = 8 * 1024 * 1024 };

bool source_open(Source* source, const char* path, Error* error) {
  *source = (Source){.fd = strcmp(path, "-") == 0 ? dup(STDIN_FILENO) : open(path, O_RDONLY)};
  struct stat status;
  if (source->fd < 0 || fstat(source->fd, &status) != 0) {
    return error_fail(error, "cannot read '%s': %s%s", path, strerror(errno),
                      errno == ENOENT ? "; check the name and the folder" : "");
  }
  if (isatty(source->fd)) {
    return error_usage(error, "'%s' is a terminal; name a file, or pipe audio in", path);
  }
  if (S_ISREG(status.st_mode)) {
    source->size = status.st_size;
    return true;
  }
  source->size = SOURCE_BOUNDLESS;
  source->head = malloc(HEAD_BYTES);
  source->tail = malloc(SOURCE_TAIL_BYTES);
  return (source->head && source->tail) || error_no_memory(error);
}

static int64_t smaller(int64_t a, int64_t b) {
  return a < b ? a : b;
}

/// Falls short only at the end. A pipe gives its next bytes, whatever `offset` is.
static int64_t fetch(Source* source, uint8_t* bytes, int64_t size, int64_t offset) {
  int64_t done = 0;
  while (done < size && !source->failure) {
    const size_t rest = (size_t)(size - done);
    const ssize_t got = source->head ? read(source->fd, bytes + done, rest)
                                     : pread(source->fd, bytes + done, rest, offset + done);
    if (got == 0) {
      break;
    }
    if (got > 0) {
      done += got;
    } else if (errno == EAGAIN) {
      poll(&(struct pollfd){.fd = source->fd, .events = POLLIN}, 1, -1);
    } else if (errno != EINTR) {
      source->failure = errno;
    }
  }
  for (int64_t i = 0; source->tail && i < done; ++i) {
    source->tail[(uint64_t)(source->consumed + i) % SOURCE_TAIL_BYTES] = bytes[i];
  }
  source->consumed += done;
  return done;
}

static int64_t read_pipe(Source* source, uint8_t* bytes, int64_t size, int64_t offset) {
  int64_t done = 0;
  if (offset < HEAD_BYTES) {
    const int64_t end = smaller(offset + size, HEAD_BYTES);
    if (source->consumed < end) {
      fetch(source, source->head + source->consumed, end - source->consumed, 0);
    }
    if (source->consumed > offset) {
      done = smaller(end, source->consumed) - offset;
      memcpy(bytes, source->head + offset, (size_t)done);
    }
  }
  const bool is_next = offset + done == source->consumed && source->consumed >= HEAD_BYTES;
  return done + (is_next ? fetch(source, bytes + done, size - done, 0) : 0);
}

static int64_t read_at(Source* source, void* bytes, int64_t size, int64_t offset) {
  if (offset >= source->size) {
    return 0;
  }
  return source->head ? read_pipe(source, bytes, size, offset) : fetch(source, bytes, size, offset);
}

static sf_count_t on_size(void* context) {
  const Source* const source = context;
  return source->view_size;
}

static sf_count_t on_tell(void* context) {
  const Source* const source = context;
  return source->position - source->origin;
}

// A seek out of reach fails, so that libsndfile stops its search for the last page of Ogg. Yet it
// moves, so that libsndfile finds nothing after the samples of WAV, and comes back to them.
static sf_count_t on_seek(sf_count_t offset, int whence, void* context) {
  Source* const source = context;
  if (whence == SEEK_END && source->view_size == SOURCE_BOUNDLESS) {
    return -1;
  }
  const int64_t here = whence == SEEK_CUR ? on_tell(source) : 0;
  const int64_t base = whence == SEEK_END ? source->view_size : here;
  if (offset < -base) {
    return -1;
  }
  source->position = source->origin + base + smaller(offset, SOURCE_BOUNDLESS - base);
  const bool is_in_reach =
      source->head ? source->position <= HEAD_BYTES || source->position == source->consumed
                   : source->position <= source->size;
  return is_in_reach ? on_tell(source) : -1;
}

static sf_count_t on_read(void* bytes, sf_count_t size, void* context) {
  Source* const source = context;
  const int64_t got = read_at(source, bytes, size, source->position);
  source->position += got;
  source->is_starved |= got == 0 && size > 0;
  return got;
}

SNDFILE* source_decode(Source* source, int64_t origin, int64_t size, SF_INFO* info) {
  SF_VIRTUAL_IO io = {.get_filelen = on_size, .seek = on_seek, .read = on_read, .tell = on_tell};
  source->origin = origin;
  source->position = origin;
  source->view_size = size;
  SNDFILE* const file = sf_open_virtual(&io, SFM_READ, info, source);
  source->is_starved = false;
  return file;
}

uint64_t source_number_at(Source* source, int64_t offset, int64_t size) {
  uint8_t bytes[sizeof(uint64_t)] = {0};
  uint64_t number = 0;
  if (read_at(source, bytes, size, offset) == size) {
    for (int64_t i = 0; i < size; ++i) {
      number |= (uint64_t)bytes[i] << (8 * i);
    }
  }
  return number;
}

size_t source_copy_tail(Source* source, uint8_t bytes[SOURCE_TAIL_BYTES]) {
  const int64_t end = source->tail ? source->consumed : source->size;
  const int64_t size = smaller(end, SOURCE_TAIL_BYTES);
  if (!source->tail) {
    return (size_t)fetch(source, bytes, size, end - size);
  }
  for (int64_t i = 0; i < size; ++i) {
    bytes[i] = source->tail[(end - size + i) % SOURCE_TAIL_BYTES];
  }
  return (size_t)size;
}

void source_close(Source* source) {
  if (source->fd >= 0) {
    close(source->fd);
  }
  free(source->head);
  free(source->tail);
}
