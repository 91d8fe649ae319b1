// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Copies the owner and the mode, and has the platform copy the rest.

#include "base/file_access.h"

#include "platform/command.h"

#include <unistd.h>

// Failures of fchown() and fchmod() are no error: FAT has no modes, and only root may give a file
// away. With an ACL, the group's bits of the mode are the most that the list grants anybody.
bool file_access_copy(int fd, const char* path, const struct stat* older) {
  const bool keeps_group =
      fchown(fd, older->st_uid, older->st_gid) == 0 || fchown(fd, (uid_t)-1, older->st_gid) == 0;
  const AttributesKept kept = platform_copy_attributes(fd, path);
  fchmod(fd, older->st_mode & (keeps_group && kept.acl ? 0777U : 0707U));
  return kept.others && kept.acl;
}
