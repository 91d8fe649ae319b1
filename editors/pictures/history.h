// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A limiter's last seconds of gain and level, which scroll to the left. They move with the sound
// that the plugin reports, and not with the clock.

#pragma once

#include "dsp/limiter/level_feed.h"
#include "pictures/plot.h"

enum { HISTORY_MOMENTS = 16384 };
enum { COLOUR_REDUCTION = COLOUR_AMBER, COLOUR_LEVEL = 0x7FB2FF };

typedef enum { LANE_REDUCTION, LANE_LEVEL, LANE_COUNT } Lane;

/// The highest of any channel in SLICE_SECONDS, in dB. Levels count up from SILENT_DB, so that
/// zeroed memory is silence.
typedef struct {
  float reduction;
  float input;
  float output;
  float loudness;
} Moment;

/// Starts zeroed.
typedef struct {
  Moment moments[HISTORY_MOMENTS];
  uint64_t count;       ///< Of all moments so far
  uint64_t shown;       ///< The same at the last step in time
  uint64_t last_change; ///< The same when one last differed from the one before
  double loose_seconds; ///< Since the end of the last
  Moment loose;
  double scale; ///< Of the last drawing
} History;

void history_add(History* history, Moment moment, double seconds);

/// Takes what was added into view. Returns by how many pixels lanes of that width scroll, which is
/// 0 while they would look the same.
int history_advance(History* history, double width);

/// The time that fits across a lane.
double history_seconds(double width, double scale);

/// Reduction hangs from the top. The square root gives the first few dB most of the room.
static inline double reduction_height(double db) {
  return -sqrt(db);
}

/// What a lane covers: its plot, and the lines on that one's edges.
static inline Box history_box(const PlotArea* plot) {
  return box_inset(plot->box, 0.0, -1.0);
}

/// `rules` are the places of the grid's lines, in points.
void history_draw(History* history, Lane lane, Painter* painter, const PlotArea* plot,
                  const double* rules, size_t rule_count, bool is_grey);
