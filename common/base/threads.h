// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Starting a thread, and whether there is a core for it. Any thread may call these.

#pragma once

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

/// Gives it as much stack as the main thread has, and leaves signals such as Ctrl-C to that one.
bool threads_start(pthread_t* thread, void* (*run)(void*), void* argument);

/// A batch claims a core for each of its threads, for as long as that has jobs.
void cores_claim(size_t count);
void cores_release(size_t count);

/// Whether there is one besides the caller's and those that are claimed.
bool cores_have_spare(void);
