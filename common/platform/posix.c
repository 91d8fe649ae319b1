// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Locks, paths, temporary files and the stamp on Linux and macOS.

#include "platform/locks.h"
#include "platform/paths.h"
#include "platform/stamp.h"
#include "platform/temporary.h"

#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

bool mutex_init(Mutex* mutex) {
  return pthread_mutex_init(&mutex->native, NULL) == 0;
}

void mutex_destroy(Mutex* mutex) {
  pthread_mutex_destroy(&mutex->native);
}

void mutex_lock(Mutex* mutex) {
  pthread_mutex_lock(&mutex->native);
}

void mutex_unlock(Mutex* mutex) {
  pthread_mutex_unlock(&mutex->native);
}

void once_run(Once* once, void (*work)(void)) {
  pthread_once(&once->native, work);
}

PathTarget path_target(const char* path) {
  struct stat facts;
  if (stat(path, &facts) != 0) {
    return lstat(path, &facts) == 0 ? PATH_TO_BROKEN_LINK : PATH_TO_NOTHING;
  }
  if (S_ISREG(facts.st_mode)) {
    return PATH_TO_FILE;
  }
  return S_ISDIR(facts.st_mode) ? PATH_TO_FOLDER : PATH_TO_DEVICE;
}

bool path_is_absolute_link(const char* path) {
  char first = '\0';
  return readlink(path, &first, 1) == 1 && first == '/';
}

FILE* path_open(const char* path) {
  return fopen(path, "rb");
}

char* path_resolve(const char* path) {
  return realpath(path, NULL);
}

const char* temporary_folder(void) {
  const char* const chosen = getenv("TMPDIR");
  if (chosen && *chosen) {
    return chosen;
  }
  return access("/var/tmp", W_OK) == 0 ? "/var/tmp" : "/tmp";
}

int temporary_file(void) {
  char path[PATH_MAX];
  snprintf(path, sizeof(path), "%s/oscillade-XXXXXX", temporary_folder());
  const int fd = mkstemp(path);
  if (fd >= 0) {
    unlink(path);
    fcntl(fd, F_SETFD, FD_CLOEXEC);
  }
  return fd;
}

uint64_t stamp_now(void) {
  struct timespec now = {0};
  clock_gettime(CLOCK_REALTIME, &now);
  return ((uint64_t)now.tv_sec << 30U) ^ (uint64_t)now.tv_nsec ^ ((uint64_t)getpid() << 42U);
}
