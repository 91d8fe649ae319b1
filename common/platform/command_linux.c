// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The command's calls that are Linux's alone.

#include "platform/command.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/limits.h>
#include <sched.h>
#include <semaphore.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <sys/socket.h>
#include <sys/xattr.h>
#include <unistd.h>

bool platform_executable(char path[PATH_MAX]) {
  return realpath("/proc/self/exe", path) != NULL;
}

size_t platform_core_count(void) {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof(cores), &cores) == 0 ? (size_t)CPU_COUNT(&cores) : 1;
}

uint32_t platform_random(uint32_t fallback) {
  uint32_t bits = 0;
  return getrandom(&bits, sizeof(bits), GRND_NONBLOCK) == sizeof(bits) ? bits : fallback;
}

bool platform_sync(int fd) {
  return fdatasync(fd) == 0;
}

static const char acl_name[] = "system.posix_acl_access";

typedef struct {
  char names[XATTR_LIST_MAX];
  char value[XATTR_SIZE_MAX];
} Attributes;

/// The kernel's checksums and grants of privilege belong to the older contents.
static bool is_of_the_contents(const char* name) {
  return strcmp(name, "security.ima") == 0 || strcmp(name, "security.evm") == 0 ||
         strcmp(name, "security.capability") == 0;
}

static bool copy_attribute(int fd, const char* path, const char* name, Attributes* room) {
  const ssize_t size = getxattr(path, name, room->value, sizeof(room->value));
  return size >= 0 ? fsetxattr(fd, name, room->value, (size_t)size, 0) == 0
                   : errno == ENODATA || errno == ENOTSUP;
}

static bool copy_all_but_the_acl(int fd, const char* path, Attributes* room) {
  const ssize_t size = listxattr(path, room->names, sizeof(room->names));
  bool is_whole = size >= 0 || errno == ENOTSUP;
  for (ssize_t at = 0; at < size; at += (ssize_t)strlen(room->names + at) + 1) {
    const char* const name = room->names + at;
    if (strcmp(name, acl_name) != 0 && !is_of_the_contents(name)) {
      is_whole = copy_attribute(fd, path, name, room) && is_whole;
    }
  }
  return is_whole;
}

AttributesKept platform_copy_attributes(int fd, const char* path) {
  fremovexattr(fd, acl_name); // That of the folder.

  // The ACL comes last, as it may take away the right to set the others.
  Attributes* const room = malloc(sizeof(*room));
  AttributesKept kept;
  kept.others = room && copy_all_but_the_acl(fd, path, room);
  kept.acl = room && copy_attribute(fd, path, acl_name, room);
  free(room);
  return kept;
}

char** platform_environment(void) {
  return environ;
}

short platform_spawn_flags(void) {
  return 0;
}

// Descriptors are close-on-exec from the start, or another thread's child could hold them open.
bool platform_pipe(int ends[2]) {
  return pipe2(ends, O_CLOEXEC) == 0;
}

bool platform_socket_pair(int ends[2]) {
  return socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0 &&
         fcntl(ends[1], F_SETFL, O_NONBLOCK) == 0;
}

// Here a name in /dev/fd opens the file afresh.
int platform_file_for_child(int fd) {
  return fcntl(fd, F_DUPFD_CLOEXEC, 0);
}

struct Semaphore {
  sem_t native;
};

Semaphore* semaphore_new(void) {
  Semaphore* const semaphore = malloc(sizeof(*semaphore));
  if (semaphore) {
    sem_init(&semaphore->native, 0, 0);
  }
  return semaphore;
}

void semaphore_free(Semaphore* semaphore) {
  if (semaphore) {
    sem_destroy(&semaphore->native);
    free(semaphore);
  }
}

void semaphore_post(Semaphore* semaphore) {
  sem_post(&semaphore->native);
}

void semaphore_take(Semaphore* semaphore) {
  while (sem_wait(&semaphore->native) != 0 && errno == EINTR) {
  }
}
