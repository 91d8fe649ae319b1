// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The temporary file, and the rename.

#include "base/atomic_file.h"

#include "base/file_access.h"
#include "base/file_identity.h"
#include "base/file_name.h"
#include "platform/command.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_NAME_TRIES = 100 };

/// Under the lock.
static void forget(AtomicFile* file) {
  signal_cleanup_remove(&file->cleanup);
  file->temporary[0] = '\0';
}

/// Unlike mkstemp(), this lets the umask and the folder's default ACL act on `mode`.
static bool create_temporary(AtomicFile* file, mode_t mode) {
  errno = EEXIST;
  for (uint32_t i = 0; i < MAX_NAME_TRIES && file->fd < 0 && errno == EEXIST; ++i) {
    char name[sizeof(".oscillade-XXXXXX")];
    snprintf(name, sizeof(name), ".oscillade-%06x", platform_random(i) & 0xFFFFFFU);
    if (!file_name_beside(file->temporary, file->target, name)) {
      return false;
    }
    signal_cleanup_lock();
    file->fd = open(file->temporary, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    if (file->fd >= 0) {
      signal_cleanup_add(&file->cleanup, file->temporary);
    } else {
      file->temporary[0] = '\0';
    }
    signal_cleanup_unlock();
  }
  return file->fd >= 0;
}

static bool open_path(AtomicFile* file, const char* path) {
  if (file_names_standard_output(path)) {
    file->fd = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    return file->fd >= 0;
  }

  struct stat older;
  file->replaces = stat(path, &older) == 0;
  if (file->replaces && !S_ISREG(older.st_mode)) {
    file->fd = open(path, O_WRONLY | O_NOCTTY | O_CLOEXEC);
    return file->fd >= 0;
  }

  // A rename would pass over the write protection of the older file.
  const bool may_write = file->replaces ? access(path, W_OK) == 0 : errno == ENOENT;
  if (!may_write || !file_name_follow_links(file->target, path) ||
      !create_temporary(file, file->replaces ? 0600 : 0666)) {
    return false;
  }
  file->has_lost_attributes = file->replaces && !file_access_copy(file->fd, path, &older);
  return true;
}

static const char* hint_for(int code) {
  switch (code) {
  case ENOENT:
    return "; make its folder first";
  case EISDIR:
    return "; name a file in it";
  case EACCES:
    return "; both the file and its folder must be writable";
  default:
    return "";
  }
}

bool atomic_file_open(AtomicFile* file, const char* path, Error* error) {
  *file = (AtomicFile){.fd = -1};
  signal_cleanup_install();
  if (!open_path(file, path)) {
    return error_fail(error, "cannot write '%s': %s%s", path, strerror(errno), hint_for(errno));
  }
  return !isatty(file->fd) ||
         error_usage(error, "'%s' is a terminal; name a file, or pipe it to a program", path);
}

/// Makes an empty "take.part.wav" for "take.wav", or "take.part2.wav" and so on if that is there.
static bool reserve_part_name(char part[PATH_MAX], const char* target) {
  const char* const dot = strrchr(target, '.');
  const size_t stem = dot && !strchr(dot, '/') ? (size_t)(dot - target) : strlen(target);
  errno = EEXIST;
  for (unsigned i = 1; i <= MAX_NAME_TRIES && errno == EEXIST; ++i) {
    // With a precision of 0, a number of 0 prints as nothing.
    const int size = snprintf(part, PATH_MAX, "%.*s.part%.0u%s", (int)stem, target, i > 1 ? i : 0,
                              target + stem);
    const int fd = size < PATH_MAX ? open(part, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600) : -1;
    if (fd >= 0) {
      close(fd);
      return true;
    }
  }
  return false;
}

// If it cannot have a better name, it is kept under the hidden one.
void atomic_file_keep(AtomicFile* file) {
  if (file->is_kept || file->temporary[0] == '\0') {
    return;
  }
  char part[PATH_MAX];
  signal_cleanup_lock();
  file->is_kept = true;
  signal_cleanup_remove(&file->cleanup);
  if (reserve_part_name(part, file->target)) {
    if (rename(file->temporary, part) == 0) {
      memcpy(file->temporary, part, sizeof(part));
    } else {
      unlink(part);
    }
  }
  signal_cleanup_unlock();
}

const char* atomic_file_salvage(AtomicFile* file, uint64_t size) {
  // The file, or a folder above it, may have been moved.
  char descriptor[32];
  snprintf(descriptor, sizeof(descriptor), "/dev/fd/%d", file->fd);
  const bool is_cut = ftruncate(file->fd, (off_t)size) == 0;
  const FileIdentity open_file = file_identify("-", file->fd);
  if (!file_is_same(open_file, file_identify(file->temporary, -1))) {
    return realpath(descriptor, file->target) &&
                   file_is_same(open_file, file_identify(file->target, -1))
               ? file->target
               : NULL;
  }
  return is_cut && access(file->target, F_OK) != 0 && atomic_files_commit(&file, 1) == 1
             ? file->target
             : file->temporary;
}

// Without the sync, a power cut just after the rename could lose both versions. Closing tells of a
// write that failed late. A kept file stays open, to be found if the rename fails.
bool atomic_file_seal(AtomicFile* file) {
  if (file->temporary[0] != '\0' && file->replaces && !platform_sync(file->fd)) {
    return false;
  }
  const int fd = file->fd;
  file->fd = file->is_kept ? fcntl(fd, F_DUPFD_CLOEXEC, 0) : -1;
  return close(fd) == 0;
}

typedef struct {
  char path[PATH_MAX + 1];
} BackupName;

static BackupName backup_of(const AtomicFile* file) {
  BackupName name;
  snprintf(name.path, sizeof(name.path), "%s~", file->temporary);
  return name;
}

/// A link leaves no moment without a file, but FAT has none.
static bool back_up(const AtomicFile* file) {
  const BackupName backup = backup_of(file);
  return link(file->target, backup.path) == 0 || errno == ENOENT ||
         (file_identify(file->target, -1).is_regular && rename(file->target, backup.path) == 0);
}

static void roll_back(const AtomicFile* file, bool is_in_place) {
  const BackupName backup = backup_of(file);
  if (rename(backup.path, file->target) == 0) {
    unlink(backup.path); // A rename between two links to one file leaves both.
  } else if (errno == ENOENT && is_in_place) {
    unlink(file->target);
  }
}

size_t atomic_files_commit(AtomicFile* const* files, size_t count) {
  signal_cleanup_lock();
  size_t done = 0;
  while (done < count && (done + 1 == count || back_up(files[done])) &&
         rename(files[done]->temporary, files[done]->target) == 0) {
    ++done;
  }
  const int cause = errno;
  for (size_t i = 0; i < count && i <= done; ++i) {
    if (done == count) {
      unlink(backup_of(files[i]).path);
      forget(files[i]);
    } else {
      roll_back(files[i], i < done);
    }
  }
  signal_cleanup_unlock();
  errno = cause;
  return done;
}

void atomic_file_close(AtomicFile* file) {
  if (file->fd >= 0) {
    close(file->fd);
  }
  if (file->temporary[0] != '\0') {
    if (!file->is_kept) {
      unlink(file->temporary);
    }
    signal_cleanup_lock();
    forget(file);
    signal_cleanup_unlock();
  }
}
