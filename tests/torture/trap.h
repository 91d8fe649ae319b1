// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Runs code in a child process, in which a system call is fatal and the allocator is watched.

#pragma once

typedef enum {
  TRAP_CLEAN,
  TRAP_CRASHED,
  TRAP_ALLOCATED,
  TRAP_CALLED_SYSTEM,
  TRAP_UNAVAILABLE, ///< The kernel or emulator has no seccomp
} Verdict;

Verdict trap_run(void (*suspect)(void* data), void* data);
