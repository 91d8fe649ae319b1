// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Temporary names, their removal by a signal, and the rename.

#include "base/atomic_file.h"

#include "base/counts.h"
#include "base/file_access.h"
#include "base/file_identity.h"
#include "platform/command.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40, MAX_NAME_TRIES = 100 };

// The faults are here because a plugin that is not ours may crash.
static const int fatal_signals[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGTERM, SIGALRM, SIGXCPU,
                                    SIGABRT, SIGSEGV, SIGBUS,  SIGFPE,  SIGILL};

/// The files with a temporary name. A signal handler cannot take a mutex, so a flag guards them,
/// and whoever holds that has signals blocked.
static LIST_HEAD(, AtomicFile) unfinished;
static atomic_flag is_locked = ATOMIC_FLAG_INIT;

static void wait_for_lock(void) {
  while (atomic_flag_test_and_set(&is_locked)) {
    poll(NULL, 0, 1);
  }
}

// It keeps the lock, so that no other thread can make a file in the time that is left.
static void remove_unfinished(int signal_number) {
  wait_for_lock();
  for (const AtomicFile* file = LIST_FIRST(&unfinished); file; file = LIST_NEXT(file, neighbours)) {
    if (!file->is_kept) {
      unlink(file->temporary);
    }
  }
  signal(signal_number, SIG_DFL);
  raise(signal_number); // So the parent sees why we ended.
}

static void catch_signals(void) {
  struct sigaction cleanup = {.sa_handler = remove_unfinished};
  sigfillset(&cleanup.sa_mask);
  for (size_t i = 0; i < COUNT_OF(fatal_signals); ++i) {
    // A signal that is ignored, as under nohup, stays so.
    struct sigaction present;
    if (sigaction(fatal_signals[i], NULL, &present) == 0 && present.sa_handler == SIG_DFL) {
      sigaction(fatal_signals[i], &cleanup, NULL);
    }
  }
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
}

/// Returns the signal mask for unlock().
static sigset_t lock(void) {
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before);
  wait_for_lock();
  return before;
}

static void unlock(const sigset_t* mask) {
  atomic_flag_clear(&is_locked);
  pthread_sigmask(SIG_SETMASK, mask, NULL);
}

/// Under the lock.
static void forget(AtomicFile* file) {
  LIST_REMOVE(file, neighbours);
  file->temporary[0] = '\0';
}

/// Sets `path` to `name` in the folder of `neighbour`, which may be `path` itself.
static bool name_beside(char path[PATH_MAX], const char* neighbour, const char* name) {
  const char* const slash = strrchr(neighbour, '/');
  const size_t folder_size = slash && name[0] != '/' ? (size_t)(slash - neighbour) + 1 : 0;
  const size_t name_size = strlen(name) + 1;
  if (folder_size + name_size > PATH_MAX) {
    errno = ENAMETOOLONG;
    return false;
  }
  memmove(path, neighbour, folder_size);
  memcpy(path + folder_size, name, name_size);
  return true;
}

/// Unlike realpath(), this also follows a link to a file that is not there yet.
bool atomic_file_follow_links(char target[PATH_MAX], const char* path) {
  bool fits = name_beside(target, "", path);
  for (int links = 0; fits && links < MAX_LINKS; ++links) {
    char content[PATH_MAX] = {0};
    if (readlink(target, content, sizeof(content) - 1) < 0) {
      return true;
    }
    fits = name_beside(target, target, content);
  }
  errno = fits ? ELOOP : ENAMETOOLONG;
  return false;
}

/// Unlike mkstemp(), this lets the umask and the folder's default ACL act on `mode`.
static bool create_temporary(AtomicFile* file, mode_t mode) {
  errno = EEXIST;
  for (uint32_t i = 0; i < MAX_NAME_TRIES && file->fd < 0 && errno == EEXIST; ++i) {
    char name[sizeof(".oscillade-XXXXXX")];
    snprintf(name, sizeof(name), ".oscillade-%06x", platform_random(i) & 0xFFFFFFU);
    if (!name_beside(file->temporary, file->target, name)) {
      return false;
    }
    const sigset_t mask = lock();
    file->fd = open(file->temporary, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    if (file->fd >= 0) {
      LIST_INSERT_HEAD(&unfinished, file, neighbours);
    } else {
      file->temporary[0] = '\0';
    }
    unlock(&mask);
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
  if (!may_write || !atomic_file_follow_links(file->target, path) ||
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
  // Under the lock, or this could put back a handler that has just stood down, and hang in it.
  const sigset_t mask = lock();
  catch_signals();
  unlock(&mask);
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
  const sigset_t mask = lock();
  file->is_kept = true;
  if (reserve_part_name(part, file->target)) {
    if (rename(file->temporary, part) == 0) {
      memcpy(file->temporary, part, sizeof(part));
    } else {
      unlink(part);
    }
  }
  unlock(&mask);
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
  const sigset_t mask = lock();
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
  unlock(&mask);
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
    const sigset_t mask = lock();
    forget(file);
    unlock(&mask);
  }
}
