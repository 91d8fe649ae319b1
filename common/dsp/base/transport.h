// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A host's transport: its news, and the timeline that follows from them. Real-time safe.

#pragma once

#include <stdbool.h>
#include <stdint.h>

#define DEFAULT_BPM 120.0

/// A host may tell any part without the others.
typedef struct {
  bool has_frame;
  bool has_speed;
  bool has_beat;
  double speed; ///< 1 in plain playback, and negative backwards
  int64_t frame;
  double beat; ///< From the start of the timeline
  double bpm;  ///< 0 if it is not told
} Transport;

/// The transport at one moment. With no news it rolls from activation, at the default tempo.
typedef struct {
  bool is_known; ///< Whether the host has told a position
  double speed;
  double frame;
  double beat;
  double bpm;
  double rate;
} Timeline;

typedef struct {
  Timeline expected; ///< Had there been no news
  Timeline told;
  bool has_jumped; ///< The frame is not the expected one, or is the first that is known
} TimelineChange;

static inline Timeline timeline_new(double rate) {
  return (Timeline){.speed = 1.0, .bpm = DEFAULT_BPM, .rate = rate};
}

static inline double timeline_beat_frames(const Timeline* timeline) {
  return 60.0 * timeline->rate / timeline->bpm;
}

static inline bool timeline_rolls(const Timeline* timeline) {
  return timeline->speed > 0.0;
}

/// Whether playing begins here: the transport has started, or has jumped while it rolls.
static inline bool timeline_plays_anew(const TimelineChange* change) {
  return change->told.is_known && timeline_rolls(&change->told) &&
         (change->has_jumped || !timeline_rolls(&change->expected));
}

/// A float's rounding would come to several frames in an hour. So this is the number as it was
/// typed: the one with the fewest decimals, up to six, that has the same float.
double as_typed(double value);

/// A control for beats as the length that is meant. No float is a third, and in an hour its
/// rounding would come to several frames; so 0.333 and the like count as the nearest note value or
/// decimal.
double period_in_beats(float beats);

/// Hosts tell only of changes, so it counts on by itself.
Timeline timeline_after(const Timeline* timeline, double frames);

TimelineChange timeline_follow(const Timeline* expected, const Transport* news);
