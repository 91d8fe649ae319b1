// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "write/safe_file.h"

#include "base/counts.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40 };

// The faults are here because a plugin that is not ours may crash.
static const int fatal_signals[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGTERM, SIGALRM, SIGXCPU,
                                    SIGABRT, SIGSEGV, SIGBUS,  SIGFPE,  SIGILL};

/// The files with a temporary name. It changes only while signals are blocked.
static SafeFile* unfinished;

static void remove_unfinished(int signal_number) {
  for (const SafeFile* file = unfinished; file; file = file->next) {
    unlink(file->temporary);
  }
  raise(signal_number); // The default action is back, so the parent sees why we ended.
}

static void catch_signals(void) {
  const struct sigaction cleanup = {.sa_handler = remove_unfinished, .sa_flags = (int)SA_RESETHAND};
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

static sigset_t block_signals(void) {
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before);
  return before;
}

static void forget(SafeFile* file) {
  const sigset_t mask = block_signals();
  SafeFile** link = &unfinished;
  while (*link != file) {
    link = &(*link)->next;
  }
  *link = file->next;
  file->temporary[0] = '\0';
  pthread_sigmask(SIG_SETMASK, &mask, NULL);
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
static bool follow_links(char target[PATH_MAX], const char* path) {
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

static bool create_temporary(SafeFile* file) {
  if (!name_beside(file->temporary, file->target, ".oscillade-XXXXXX")) {
    return false;
  }
  const sigset_t mask = block_signals();
  file->fd = mkstemp(file->temporary);
  if (file->fd >= 0) {
    file->next = unfinished;
    unfinished = file;
  } else {
    file->temporary[0] = '\0';
  }
  pthread_sigmask(SIG_SETMASK, &mask, NULL);
  return file->fd >= 0;
}

/// Failure is no error here: FAT has no modes, and only root may give a file away.
static void set_access(int fd, const struct stat* older) {
  if (older) {
    const bool keeps_group =
        fchown(fd, older->st_uid, older->st_gid) == 0 || fchown(fd, (uid_t)-1, older->st_gid) == 0;
    fchmod(fd, older->st_mode & (keeps_group ? 0777U : 0707U));
  } else {
    const mode_t mask = umask(0);
    umask(mask);
    fchmod(fd, 0666U & ~mask);
  }
}

static bool open_path(SafeFile* file, const char* path) {
  if (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0) {
    file->fd = dup(STDOUT_FILENO);
    return file->fd >= 0;
  }

  struct stat older;
  file->replaces = stat(path, &older) == 0;
  if (file->replaces && !S_ISREG(older.st_mode)) {
    file->fd = open(path, O_WRONLY | O_NOCTTY);
    return file->fd >= 0;
  }

  // A rename would pass over the write protection of the older file.
  const bool may_write = file->replaces ? access(path, W_OK) == 0 : errno == ENOENT;
  if (!may_write || !follow_links(file->target, path) || !create_temporary(file)) {
    return false;
  }
  set_access(file->fd, file->replaces ? &older : NULL);
  return true;
}

static const char* mend_for(int code) {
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

bool safe_file_open(SafeFile* file, const char* path, Error* error) {
  *file = (SafeFile){.fd = -1};
  catch_signals();
  if (!open_path(file, path)) {
    return error_fail(error, "cannot write '%s': %s%s", path, strerror(errno), mend_for(errno));
  }
  return !isatty(file->fd) ||
         error_usage(error, "'%s' is a terminal; name a file, or pipe it to a program", path);
}

bool safe_file_commit(SafeFile* file) {
  const bool is_temporary = file->temporary[0] != '\0';

  // Without the sync, a power cut just after the rename could lose both versions.
  if (is_temporary && file->replaces && fdatasync(file->fd) != 0) {
    return false;
  }
  const int fd = file->fd;
  file->fd = -1;
  if (close(fd) != 0 || (is_temporary && rename(file->temporary, file->target) != 0)) {
    return false;
  }
  if (is_temporary) {
    forget(file);
  }
  return true;
}

void safe_file_close(SafeFile* file) {
  if (file->fd >= 0) {
    close(file->fd);
  }
  if (file->temporary[0] != '\0') {
    unlink(file->temporary);
    forget(file);
  }
}
