// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A group of bars, one for each channel, which fall back slowly and mark their last peak.

#pragma once

#include "dsp/limiter/level_feed.h"
#include "paint/painter.h"

/// Heights are in dB from where the bar rests.
typedef struct {
  double level;
  double hold;
  double hold_seconds; ///< Until that falls too
} Bar;

/// Starts zeroed.
typedef struct {
  Bar bars[FEED_MAX_CHANNELS];
  uint32_t channels;
  bool has_moved;
} Meter;

/// Lets time pass in which each channel reached its height.
void meter_add(Meter* meter, const double* heights, uint32_t channels, double seconds);

enum { METER_BAR_GAP = 2 };

/// The place of one of so many bars in the meter's box.
Box meter_bar_box(Box box, uint32_t bar, uint32_t bars);

/// A meter that has heard nothing has one bar.
static inline uint32_t meter_bar_count(const Meter* meter) {
  return max_u32(meter->channels, 1);
}
