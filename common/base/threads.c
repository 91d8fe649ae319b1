// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Threads with a full stack, and the process's count of busy cores.

#include "base/threads.h"

#include "platform/command.h"

#include <signal.h>
#include <stdatomic.h>

enum { STACK_BYTES = 8 << 20 };

static atomic_size_t claimed_cores;

bool threads_start(pthread_t* thread, void* (*run)(void*), void* argument) {
  sigset_t requests_to_stop;
  sigset_t before;
  sigemptyset(&requests_to_stop);
  sigaddset(&requests_to_stop, SIGHUP);
  sigaddset(&requests_to_stop, SIGINT);
  sigaddset(&requests_to_stop, SIGTERM);
  pthread_sigmask(SIG_BLOCK, &requests_to_stop, &before);

  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, STACK_BYTES); // Some C libraries give far less.
  const bool has_started = pthread_create(thread, &attributes, run, argument) == 0;
  pthread_attr_destroy(&attributes);

  pthread_sigmask(SIG_SETMASK, &before, NULL);
  return has_started;
}

void cores_claim(size_t count) {
  claimed_cores += count;
}

void cores_release(size_t count) {
  claimed_cores -= count;
}

bool cores_have_spare(void) {
  const size_t cores = platform_core_count();
  return cores > 1 && cores > claimed_cores;
}
