// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Stands between the whole process, plugins included, and its allocator. Each thread has its own
// counts.

#pragma once

typedef struct {
  long calls;       ///< Of any allocating function, and of free()
  long requests;    ///< For memory
  long blocks;      ///< Given out, less those freed
  long fail_number; ///< The request that is to fail, counting from 1
} AllocationCounts;

/// The calling thread's, to read and to set.
AllocationCounts* allocator_counts(void);
