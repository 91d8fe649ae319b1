// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A limiter's last seconds of gain reduction and level, which scroll to the left.
// Each lane keeps its pixels, and draws only the columns that are new.

#pragma once

#include "pictures/plot.h"

enum { HISTORY_MOMENTS = 2048, MOMENTS_A_SECOND = 25 };
enum { COLOUR_REDUCTION = COLOUR_AMBER, COLOUR_LEVEL = 0x7FB2FF };

typedef enum { LANE_REDUCTION, LANE_LEVEL, LANE_COUNT } Lane;

/// Levels count up from SILENT_DB, so that zeroed memory is silence.
typedef struct {
  float reduction_db;
  float peak;
  float loudness;
} Moment;

/// Starts zeroed.
typedef struct {
  Moment moments[HISTORY_MOMENTS];
  size_t newest;
  size_t unsettled; ///< Moments until all that is in view is the same
  size_t in_view;
  Moment pending;
  double next_seconds;
  Layer layers[LANE_COUNT];
  size_t unpainted[LANE_COUNT];
  bool was_grey[LANE_COUNT];
} History;

void history_free(History* history);

/// Returns whether the lanes have changed.
bool history_advance(History* history, Moment moment, double seconds);

/// The time that fits across a lane.
double history_seconds(double width, double scale);

/// Reduction hangs from the top. The square root gives the first few dB most of the room.
static inline double reduction_height(double db) {
  return -sqrt(db);
}

/// `rules` are the heights of the grid, and end with NaN.
void history_draw(History* history, Lane lane, Painter* painter, const Plot* plot,
                  const double* rules, bool is_grey);
