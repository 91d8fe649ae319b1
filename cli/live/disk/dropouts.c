// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Joins the losses of neighbouring blocks into one drop-out.

#include "live/disk/dropouts.h"

enum { MAX_UNREPORTED = 256 };

bool dropout_log_init(DropoutLog* log) {
  return ring_init(&log->ended, MAX_UNREPORTED, sizeof(Dropout));
}

void dropout_log_free(DropoutLog* log) {
  ring_free(&log->ended);
}

static void end_current(DropoutLog* log) {
  Dropout* const slot = ring_back(&log->ended);
  if (slot) {
    *slot = log->current;
    ring_push(&log->ended);
  }
  log->current.frames = 0;
}

void dropout_log_note(DropoutLog* log, uint64_t end, uint32_t lost_frames) {
  Dropout* const current = &log->current;
  const uint64_t position = end - lost_frames;
  const bool goes_on = lost_frames > 0 && position == current->position + current->frames;
  if (current->frames > 0 && !goes_on) {
    end_current(log);
  }
  if (current->frames == 0 && lost_frames > 0) {
    current->position = position;
    ++log->count;
  }
  current->frames += lost_frames;
}

bool dropout_log_take(DropoutLog* log, Dropout* dropout) {
  const Dropout* const slot = ring_front(&log->ended);
  if (slot) {
    *dropout = *slot;
    ring_pop(&log->ended);
  }
  return slot != NULL;
}
