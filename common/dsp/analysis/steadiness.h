// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds where a channel sounds, and the part of that in which its level and pitch hold still.
// It takes one pass, in constant memory.

#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct {
  uint64_t first;
  uint64_t end;
} FrameSpan;

static inline uint64_t frames_of_span(FrameSpan span) {
  return span.end - span.first;
}

/// Weighted sums over a block of 100 ms. Blocks overlap by half.
typedef struct {
  double sum;
  double squares;
  double slopes; ///< The squares of the steps between samples, which grow with the pitch
} BlockSums;

/// Blocks in a row that are all close to their mean.
typedef struct {
  uint64_t first;
  uint64_t count;
  double power; ///< This and `slopes` are sums over the blocks
  double slopes;
  double moment; ///< Of the power, about the first block
} SteadyRun;

enum { STEADY_TOLERANCES = 3 };

typedef struct {
  // Of the sound: from the first sample that is not 0 to the last.
  FrameSpan sound;
  double sum;
  double squares;
  float peak;

  uint32_t hop;
  uint64_t frames;
  float previous;
  BlockSums opening;
  BlockSums closing;
  double power; ///< Of all blocks
  SteadyRun current[STEADY_TOLERANCES];
  SteadyRun best[STEADY_TOLERANCES];
} Steadiness;

Steadiness steadiness_new(double rate);

/// The samples must be finite.
void steadiness_add(Steadiness* self, const float* samples, uint32_t count);

/// False if no steady part holds half of the energy.
bool steadiness_find(const Steadiness* self, FrameSpan* span);
