// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "presets/storage.h"

#include "base/small_file.h"
#include "platform/paths.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_FILE_BYTES = 16 << 20 };

StoragePath path_join(const char* folder, const char* name) {
  StoragePath path;
  const int length = snprintf(path.text, sizeof(path.text), "%s/%s", folder, name);
  return *folder && length < (int)sizeof(path.text) ? path : (StoragePath){""};
}

static const char* folder_in(const char* variable) {
  const char* const folder = getenv(variable);
  return folder && *folder == '/' ? folder : "";
}

StoragePath storage_presets_folder(void) {
  return path_join(folder_in("HOME"), ".lv2");
}

StoragePath storage_cache_folder(void) {
  const char* const cache = folder_in("XDG_CACHE_HOME");
  return *cache ? path_join(cache, "oscillade") : path_join(folder_in("HOME"), ".cache/oscillade");
}

void storage_make_parents(const char* path) {
  for (const char* slash = path; *slash && (slash = strchr(slash + 1, '/'));) {
    StoragePath parent;
    snprintf(parent.text, sizeof(parent.text), "%.*s", (int)(slash - path), path);
    mkdir(parent.text, 0777);
  }
}

char* storage_read(const char* path, size_t* size) {
  Error error = {0};
  char* const bytes = path_target(path) == PATH_TO_FILE
                          ? small_file_read(path, MAX_FILE_BYTES, size, &error)
                          : NULL;
  if (bytes && *size > MAX_FILE_BYTES) {
    free(bytes);
    return NULL;
  }
  return bytes;
}

static int write_and_close(int descriptor, const char* bytes, size_t size) {
  int error = 0;
  while (size > 0 && !error) {
    const ssize_t written = write(descriptor, bytes, size);
    if (written >= 0) {
      bytes += written;
      size -= (size_t)written;
    } else if (errno != EINTR) {
      error = errno;
    }
  }
  if (!error && fsync(descriptor) != 0) {
    error = errno;
  }
  return close(descriptor) != 0 && !error ? errno : error;
}

int storage_write(const char* path, const void* bytes, size_t size) {
  char temporary[FILE_PATH_BYTES + sizeof(".XXXXXX")];
  snprintf(temporary, sizeof(temporary), "%s.XXXXXX", path);
  errno = ENOENT;
  const int descriptor = *path ? mkstemp(temporary) : -1;
  if (descriptor < 0) {
    return errno;
  }
  int error = write_and_close(descriptor, bytes, size);
  if (!error && rename(temporary, path) != 0) {
    error = errno;
  }
  if (error) {
    unlink(temporary);
  }
  return error;
}
