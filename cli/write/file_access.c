// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "write/file_access.h"

#include <errno.h>
#include <linux/limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/xattr.h>
#include <unistd.h>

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

// Failures of fchown() and fchmod() are no error: FAT has no modes, and only root may give a file
// away. With an ACL, the group's bits of the mode are the most that the list grants anybody.
bool file_access_copy(int fd, const char* path, const struct stat* older) {
  const bool keeps_group =
      fchown(fd, older->st_uid, older->st_gid) == 0 || fchown(fd, (uid_t)-1, older->st_gid) == 0;
  fremovexattr(fd, acl_name); // That of the folder.

  // The ACL comes last, as it may take away the right to set the others.
  Attributes* const room = malloc(sizeof(*room));
  const bool keeps_others = room && copy_all_but_the_acl(fd, path, room);
  const bool keeps_acl = room && copy_attribute(fd, path, acl_name, room);
  free(room);
  fchmod(fd, older->st_mode & (keeps_group && keeps_acl ? 0777U : 0707U));
  return keeps_others && keeps_acl;
}
