// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What `play` and `record` show while they run, on a terminal only: the time and the level.

#pragma once

#include "media/speakers.h"

#include <stdio.h>

typedef struct {
  double time_s;
  float peaks[MAX_CHANNELS]; ///< Since the last reading.
  unsigned dropouts;
} LevelReading;

typedef struct {
  FILE* stream;
  double length_s;
  AudioShape shape; ///< It has a bar for each channel, and two for mono.
  double drawn_s;
  double levels[MAX_CHANNELS]; ///< The peaks, which fall back slowly.
  double highest;
  bool is_terminal;
  bool is_drawn;
} LevelMeter;

/// `stream` is standard error in the command. The length is infinite if it is not known.
LevelMeter level_meter_start(FILE* stream, double length_s, AudioShape shape);

/// Takes readings at any pace, and draws at its own.
void level_meter_update(LevelMeter* meter, LevelReading reading);

/// Wipes the meter, so that a message can take its line.
void level_meter_clear(LevelMeter* meter);

/// Whether the stream is a terminal whose keys, Ctrl-C among them, go to another job.
bool job_is_in_background(FILE* terminal);
