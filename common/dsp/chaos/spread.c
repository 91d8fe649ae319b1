// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/chaos/spread.h"

#include "dsp/chaos/orbit.h"

#include <string.h>

enum {
  FADE_TICKS = 6,
  PENDING = SPREAD_LONGEST_DELAY + CHAOS_TICK,
  DELAY_GRID = 8, ///< Keeps the vectors aligned
};

/// From 0 to 1.
static double distance_from_centre(uint32_t voice, uint32_t voices) {
  const uint32_t from_edge = voice / 2;
  return voices > 1 ? 1.0 - 2.0 * from_edge / (voices - 1) : 0.0;
}

static SpreadLayout layout_for(const SpreadSettings* settings) {
  SpreadLayout layout = {.settings = *settings, .mean = (float)orbit_mean(settings->asymmetry)};
  const double gain = 2.0 / (orbit_peak_to_peak(settings->asymmetry) * sqrt(settings->voices));
  for (uint32_t voice = 0; voice < settings->voices; ++voice) {
    const double position = settings->width * distance_from_centre(voice, settings->voices);
    // Constant power, with some left for the far side, where the delay is heard.
    const double tilt = 0.8 * position;
    const int near = spread_near_side(voice);
    const uint32_t delay = DELAY_GRID * (uint32_t)(position * (1.0 - 0.04 * voice) *
                                                   SPREAD_LONGEST_DELAY / DELAY_GRID);
    layout.taps[voice][near] = (SpreadTap){(float)(gain * sqrt(1.0 + tilt)), 0};
    layout.taps[voice][!near] = (SpreadTap){(float)(gain * sqrt(1.0 - tilt)), delay};
  }
  return layout;
}

void spread_start(Spread* spread, const SpreadSettings* settings, CpuPath path) {
  memset(spread, 0, sizeof(*spread));
  spread->wanted = *settings;
  spread->layout = layout_for(settings);
  spread->fade_ticks_left = FADE_TICKS;
  spread->path = path;
}

static void begin_change(Spread* spread) {
  const SpreadSettings* const wanted = &spread->wanted;
  const SpreadSettings* const present = &spread->layout.settings;
  if (wanted->voices != present->voices || wanted->width != present->width ||
      wanted->asymmetry != present->asymmetry) {
    spread->old_layout = spread->layout;
    spread->layout = layout_for(wanted);
    spread->fade_ticks_left = FADE_TICKS;
  }
}

/// Moves what is pending back to the start of the lines, once they run out.
static void make_room(Spread* spread) {
  if (spread->now >= PENDING) {
    for (int side = 0; side < 2; ++side) {
      float* const line = spread->future[side];
      memcpy(line, line + spread->now, SPREAD_LONGEST_DELAY * sizeof(float));
      memset(line + SPREAD_LONGEST_DELAY, 0, spread->now * sizeof(float));
    }
    spread->now = 0;
  }
}

void spread_run(Spread* spread, const ChaosSamples* samples, const float* sides[2]) {
  if (spread->fade_ticks_left == 0) {
    begin_change(spread);
  }
  make_room(spread);
  float* const left = spread->future[0] + spread->now;
  float* const right = spread->future[1] + spread->now;

  const float old_from = (float)spread->fade_ticks_left / FADE_TICKS;
  spread->fade_ticks_left -= spread->fade_ticks_left > 0;
  const float old_to = (float)spread->fade_ticks_left / FADE_TICKS;
  if (old_from > 0.0f) {
    ON_PATH(spread->path, spread_scatter)
    (&spread->old_layout, samples, old_from, old_to, left, right);
  }
  ON_PATH(spread->path, spread_scatter)
  (&spread->layout, samples, 1.0f - old_from, 1.0f - old_to, left, right);

  sides[0] = left;
  sides[1] = right;
  spread->now += CHAOS_TICK;
}
