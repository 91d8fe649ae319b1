// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Runs code in a child process, in which a system call is fatal and the allocator is watched.

#pragma once

typedef enum {
  SANDBOX_CLEAN,
  SANDBOX_CRASHED,
  SANDBOX_ALLOCATED,
  SANDBOX_CALLED_SYSTEM,
  SANDBOX_UNAVAILABLE, ///< The kernel or emulator has no seccomp
} Verdict;

Verdict sandbox_run(void (*suspect)(void* data), void* data);
