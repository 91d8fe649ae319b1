// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Interposes pthread_mutex_lock().

#include "locks.h"

#include <dlfcn.h>
#include <pthread.h>

static _Thread_local unsigned long taken;

unsigned long locks_taken(void) {
  return taken;
}

#ifndef SANITIZED // A sanitizer stands in front of the function itself.

static int (*next_lock)(pthread_mutex_t* mutex);

__attribute__((constructor)) static void find_next_lock(void) {
  *(void**)&next_lock = dlsym(RTLD_NEXT, "pthread_mutex_lock");
}

int pthread_mutex_lock(pthread_mutex_t* mutex) { // NOLINT(readability-inconsistent-declaration-*)
  if (!next_lock) {
    find_next_lock(); // A library's constructor may come first
  }
  ++taken;
  return next_lock(mutex);
}

#endif
