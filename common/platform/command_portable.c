// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The command's calls in plain POSIX, and in macOS's own where that has no way. The tests run this
// file on Linux too.

#include "platform/command.h"
#include "platform/temporary.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

#ifdef __APPLE__
#  include <copyfile.h>
#  include <mach-o/dyld.h>
#endif

extern char** environ;

bool platform_executable(char path[PATH_MAX]) {
#ifdef __APPLE__
  char as_started[PATH_MAX];
  return _NSGetExecutablePath(as_started, &(uint32_t){PATH_MAX}) == 0 && realpath(as_started, path);
#else
  path[0] = '\0';
  errno = ENOSYS;
  return false;
#endif
}

size_t platform_core_count(void) {
  const long count = sysconf(_SC_NPROCESSORS_ONLN);
  return count > 0 ? (size_t)count : 1;
}

uint32_t platform_random(uint32_t fallback) {
  const int fd = open("/dev/urandom", O_RDONLY | O_CLOEXEC);
  if (fd < 0) {
    return fallback;
  }
  uint32_t bits = 0;
  const bool is_whole = read(fd, &bits, sizeof(bits)) == sizeof(bits);
  close(fd);
  return is_whole ? bits : fallback;
}

bool platform_sync(int fd) {
#ifdef __APPLE__
  // There fsync() leaves the data in the drive's cache. Not every file system takes this.
  if (fcntl(fd, F_FULLFSYNC) == 0) {
    return true;
  }
#endif
  return fsync(fd) == 0;
}

AttributesKept platform_copy_attributes(int fd, const char* path) {
#ifdef __APPLE__
  AttributesKept kept = {false, false};
  const int older = open(path, O_RDONLY | O_CLOEXEC);
  if (older >= 0) {
    // The ACL comes last, as it may take away the right to set the others.
    kept.others = fcopyfile(older, fd, NULL, COPYFILE_XATTR) == 0;
    kept.acl = fcopyfile(older, fd, NULL, COPYFILE_ACL) == 0;
    close(older);
  }
  return kept;
#else
  (void)fd;
  (void)path;
  return (AttributesKept){true, true}; // POSIX knows of neither.
#endif
}

char** platform_environment(void) {
  return environ;
}

short platform_spawn_flags(void) {
#ifdef __APPLE__
  return POSIX_SPAWN_CLOEXEC_DEFAULT; // For descriptors that another thread has yet to mark
#else
  return 0;
#endif
}

static bool close_on_exec(const int ends[2]) {
  return fcntl(ends[0], F_SETFD, FD_CLOEXEC) == 0 && fcntl(ends[1], F_SETFD, FD_CLOEXEC) == 0;
}

bool platform_pipe(int ends[2]) {
  return pipe(ends) == 0 && close_on_exec(ends);
}

bool platform_socket_pair(int ends[2]) {
  if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0) {
    return false;
  }
#ifdef __APPLE__
  setsockopt(ends[1], SOL_SOCKET, SO_NOSIGPIPE, &(int){1}, sizeof(int));
#endif
  return close_on_exec(ends) && fcntl(ends[1], F_SETFL, O_NONBLOCK) == 0;
}

/// A copy with no name.
static int copy_of(int fd) {
  const int copy = temporary_file();
  char bytes[16384];
  ssize_t size = 1;
  for (off_t at = 0; copy >= 0 && size > 0; at += size) {
    size = pread(fd, bytes, sizeof(bytes), at);
    size = size > 0 ? pwrite(copy, bytes, (size_t)size, at) : size;
  }
  if (size < 0) {
    close(copy);
    return -1;
  }
  return copy;
}

// Here a name in /dev/fd may only duplicate the descriptor, offset and all.
int platform_file_for_child(int fd) {
#ifdef __APPLE__
  char path[PATH_MAX];
  const int own = fcntl(fd, F_GETPATH, path) == 0 ? open(path, O_RDONLY | O_CLOEXEC) : -1;
  if (own >= 0) {
    return own;
  }
#endif
  return copy_of(fd);
}

/// A byte in a pipe for each post: macOS has no unnamed semaphores.
struct Semaphore {
  int ends[2];
};

Semaphore* semaphore_new(void) {
  Semaphore* const semaphore = malloc(sizeof(*semaphore));
  if (!semaphore || !platform_pipe(semaphore->ends)) {
    free(semaphore);
    return NULL;
  }
  fcntl(semaphore->ends[1], F_SETFL, O_NONBLOCK);
  return semaphore;
}

void semaphore_free(Semaphore* semaphore) {
  if (semaphore) {
    close(semaphore->ends[0]);
    close(semaphore->ends[1]);
    free(semaphore);
  }
}

void semaphore_post(Semaphore* semaphore) {
  while (write(semaphore->ends[1], "", 1) < 0 && errno == EINTR) {
  }
}

void semaphore_take(Semaphore* semaphore) {
  char byte = 0;
  while (read(semaphore->ends[0], &byte, 1) < 0 && errno == EINTR) {
  }
}
