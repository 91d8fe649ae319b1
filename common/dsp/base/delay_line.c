// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/base/delay_line.h"

#include "dsp/base/memory.h"

bool delay_line_init(DelayLine* line, uint32_t history, uint32_t longest) {
  const uint32_t kept = round_up(history, CACHE_LINE / sizeof(float));
  // With this much room, moving the history back costs under one copy of each frame.
  const uint32_t capacity = 2 * (kept + longest);
  *line = (DelayLine){memory_new(capacity * sizeof(float)), kept, capacity, kept};
  return line->samples != NULL;
}

void delay_line_free(DelayLine* line) {
  memory_free(line->samples);
  line->samples = NULL;
}

void delay_line_clear(DelayLine* line) {
  memset(line->samples, 0, line->history * sizeof(float));
  line->end = line->history;
}
