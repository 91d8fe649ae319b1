// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds the gain, and the limit on the peaks, at which a file as written meets its goal.
//
// The limiter makes loudness a curve of the gain, and dither or a codec then moves both loudness
// and peak. So the search asks for trials: dry ones, which are cheap, to follow the curve, and
// written ones, which are measured as they decode. It knows nothing of audio.

#pragma once

#include "base/error.h"

/// The most by which the highest peak is ever limited.
#define SEARCH_MAX_LIMITING_DB 40.0

enum { SEARCH_MAX_TRIALS = 24 };

typedef struct {
  double lufs;
  double peak_db; ///< True peak
} Level;

typedef struct {
  double gain_db;
  double limit_db; ///< Where the limiter holds the peaks
  bool limits;     ///< Whether any peak reaches it
  bool writes;
} Trial;

typedef struct {
  Level goal;
  Level source; ///< With no gain and no limit
  bool is_lossy;
  bool is_always_limited; ///< By a chain's limiter, so that `source` is only a hint.
} SearchTask;

/// Loudness against gain, both relative to the limit: so one curve serves for every limit.
typedef struct {
  double drive;
  double loudness;
} CurvePoint;

typedef struct {
  SearchTask task;
  Trial trial; ///< The one to run next, or the one that succeeded
  CurvePoint curve[SEARCH_MAX_TRIALS];
  size_t trial_count;
  unsigned overshoots;
  unsigned hardest_misses;
  double limit_db;
  double overshot_limit_db; ///< The last at which the file passed the ceiling
  Trial reserve; ///< One that met the goal with too much limiting, to run again if no other does
  bool has_reserve;
  double writing_loss; ///< In LU, from before the writer to the file
  double nearest_lufs; ///< Of the written trials, each turned down to the ceiling
} Search;

typedef enum { SEARCH_GOES_ON, SEARCH_SUCCEEDED, SEARCH_FAILED } SearchStatus;

/// Whether the source is at the goal already, or has no loudness to set.
bool search_is_needless(const SearchTask* task);

/// A source of no loudness gets one written trial with no gain, which succeeds.
void search_start(Search* search, const SearchTask* task);

/// Takes the trial's loudness before the writer and, if it wrote, the level of the file.
SearchStatus search_take(Search* search, double dry_lufs, Level written, Error* error);
