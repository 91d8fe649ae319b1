// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The list of files to remove, and the handler that does so.

#include "base/signal_cleanup.h"

#include "base/counts.h"

#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

// The faults are here because a plugin that is not ours may crash.
static const int fatal_signals[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGTERM, SIGALRM, SIGXCPU,
                                    SIGABRT, SIGSEGV, SIGBUS,  SIGFPE,  SIGILL};

/// A signal handler cannot take a mutex, so a flag guards the list, and whoever holds that has
/// signals blocked.
static LIST_HEAD(, CleanupEntry) entries;
static atomic_flag is_locked = ATOMIC_FLAG_INIT;
static sigset_t mask_before_lock;

static void wait_for_lock(void) {
  while (atomic_flag_test_and_set(&is_locked)) {
    poll(NULL, 0, 1);
  }
}

// It keeps the lock, so that no other thread can make a file in the time that is left.
static void remove_files(int signal_number) {
  wait_for_lock();
  for (const CleanupEntry* entry = LIST_FIRST(&entries); entry; entry = LIST_NEXT(entry, links)) {
    unlink(entry->path);
  }
  signal(signal_number, SIG_DFL);
  raise(signal_number); // So the parent sees why we ended.
}

// Under the lock, or this could put back a handler that has just stood down, and hang in it.
void signal_cleanup_install(void) {
  signal_cleanup_lock();
  struct sigaction cleanup = {.sa_handler = remove_files};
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
  signal_cleanup_unlock();
}

void signal_cleanup_lock(void) {
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before);
  wait_for_lock();
  mask_before_lock = before;
}

void signal_cleanup_unlock(void) {
  const sigset_t mask = mask_before_lock;
  atomic_flag_clear(&is_locked);
  pthread_sigmask(SIG_SETMASK, &mask, NULL);
}

void signal_cleanup_add(CleanupEntry* entry, const char* path) {
  entry->path = path;
  LIST_INSERT_HEAD(&entries, entry, links);
}

void signal_cleanup_remove(CleanupEntry* entry) {
  if (entry->path) {
    LIST_REMOVE(entry, links);
    entry->path = NULL;
  }
}
