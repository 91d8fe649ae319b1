// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Blocks of floats in a temporary file, one channel after the other.

#include "engine/spool.h"

#include "base/counts.h"
#include "platform/temporary.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool fail(Error* error) {
  return error_fail(error,
                    "cannot keep a copy of the input in '%s': %s; set TMPDIR to a folder "
                    "with room",
                    temporary_folder(), strerror(errno));
}

bool spool_open(Spool* spool, uint32_t channels, Error* error) {
  const int fd = temporary_file();
  if (fd < 0) {
    return fail(error);
  }
  signal(SIGXFSZ, SIG_IGN); // A limit on the size of files is then an error like a full disk.
  *spool = (Spool){.file = fdopen(fd, "w+b"), .channels = channels};
  if (!spool->file) {
    close(fd);
    return error_no_memory(error);
  }
  return true;
}

bool spool_write(Spool* spool, float* const* channels, size_t frames, Error* error) {
  spool->frames += frames;
  for (uint32_t c = 0; c < spool->channels; ++c) {
    if (fwrite(channels[c], sizeof(float), frames, spool->file) != frames) {
      return fail(error);
    }
  }
  return true;
}

bool spool_rewind(Spool* spool, Error* error) {
  spool->frames_read = 0;
  return fseek(spool->file, 0, SEEK_SET) == 0 || fail(error);
}

bool spool_read(Spool* spool, float* const* channels, uint32_t count, size_t frames, size_t* got,
                Error* error) {
  *got = at_most(spool->frames - spool->frames_read, frames);
  spool->frames_read += *got;
  for (uint32_t channel = 0; channel < count; ++channel) {
    if (channel >= spool->channels) {
      memcpy(channels[channel], channels[0], *got * sizeof(float));
    } else if (fread(channels[channel], sizeof(float), *got, spool->file) != *got) {
      return fail(error);
    }
    memset(channels[channel] + *got, 0, (frames - *got) * sizeof(float));
  }
  return true;
}

void spool_close(Spool* spool) {
  if (spool->file) {
    fclose(spool->file);
  }
  *spool = (Spool){0};
}
