// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A signal's recent past in one straight run of memory, so that filters need not wrap an index.

#pragma once

#include "dsp/base/frames.h"

#include <stdbool.h>
#include <string.h>

typedef struct {
  float* samples;
  uint32_t history;
  uint32_t capacity;
  uint32_t end;
} DelayLine;

/// Starts silent. At least `history` frames stay readable behind each extension of up to `longest`.
bool delay_line_init(DelayLine* line, uint32_t history, uint32_t longest);

void delay_line_free(DelayLine* line);

// The rest is real-time safe.

void delay_line_clear(DelayLine* line);

/// One past the newest frame.
static inline const float* delay_line_end(const DelayLine* line) {
  return line->samples + line->end;
}

/// Returns where the caller is to write `frames` new frames.
static inline float* delay_line_extend(DelayLine* line, uint32_t frames) {
  if (line->end + frames > line->capacity) {
    memmove(line->samples, line->samples + line->end - line->history,
            line->history * sizeof(float));
    line->end = line->history;
  }
  line->end += frames;
  return line->samples + line->end - frames;
}
