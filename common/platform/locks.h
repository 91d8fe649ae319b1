// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A mutex, and work that is done once. Not real-time safe.

#pragma once

#include <stdbool.h>

// Each struct has the system's own type in it. Those of Windows are one pointer, which spares the
// users of this header <windows.h> and its macros.
#ifdef _WIN32

typedef struct {
  void* native;
} Mutex;

typedef struct {
  void* native;
} Once;

#  define ONCE_INIT                                                                                \
    { 0 }

#else

#  include <pthread.h>

typedef struct {
  pthread_mutex_t native;
} Mutex;

typedef struct {
  pthread_once_t native;
} Once;

#  define ONCE_INIT                                                                                \
    { PTHREAD_ONCE_INIT }

#endif

bool mutex_init(Mutex* mutex);
void mutex_destroy(Mutex* mutex);
void mutex_lock(Mutex* mutex);
void mutex_unlock(Mutex* mutex);

/// Only the first call with this `once` calls `work`. No call returns before that is done.
void once_run(Once* once, void (*work)(void));
