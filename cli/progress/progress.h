// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a render tells its user: a bar while it runs, on a terminal only, and a closing line.

#pragma once

#include "base/audio_shape.h"
#include "base/tally.h"

#include <stdbool.h>
#include <stdio.h>

/// A decoded true peak from here up is past full scale, as the closing line rounds it.
#define MIN_DECODED_OVER_DB 0.005

typedef struct {
  FILE* stream;
  const char* label; ///< May be set to a few plain words, to stand before the bar.
  AudioShape shape;
  double started_s;
  double next_draw_s;
  uint64_t next_look_frames;
  bool is_terminal;
  bool is_drawn;
} Progress;

/// Starts the clock. `stream` is standard error in the command.
Progress progress_start(FILE* stream, AudioShape shape);

/// Cheap enough for every block.
void progress_update(Progress* progress, uint64_t frames_done);

/// Wipes the bar, so that a message can take its line.
void progress_clear(Progress* progress);

/// The closing line: the length, the peak and the speed, unless that is 0, and a warning if
/// anything was limited or clipped. For a lossy file the peak is the true peak as decoded.
void progress_print_summary(FILE* stream, const char* path, uint32_t rate, Tally tally,
                            double speed);

/// Wipes the bar, and prints the closing line.
void progress_finish(Progress* progress, const char* path, Tally tally);
