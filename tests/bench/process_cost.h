// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a run of a program costs.

#pragma once

typedef struct {
  double cpu_seconds;
  double seconds;
  double megabytes;
} ProcessCost;

/// Runs it in the working folder, with its output in the file "log". Exits if it fails.
/// It is taken `repeats` times, for the least of each time, and "out.wav" is removed after each.
ProcessCost process_cost(const char* program, const char* arguments, int repeats);
