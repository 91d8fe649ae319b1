// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The meters' ballistics.

#include "pictures/meters.h"

static const double fall_db_a_second = 24.0;
static const double hold_seconds = 2.0;

static Bar moved(Bar bar, double height, double seconds) {
  const double fall = fall_db_a_second * seconds;
  bar.level = fmax(height, bar.level - fall);
  bar.hold_seconds = bar.level >= bar.hold ? hold_seconds : bar.hold_seconds - seconds;
  bar.hold = fmax(bar.level, bar.hold_seconds > 0.0 ? bar.hold : bar.hold - fall);
  return bar;
}

void meter_add(Meter* meter, const double* heights, uint32_t channels, double seconds) {
  meter->has_moved |= channels != meter->channels;
  for (uint32_t gone = channels; gone < meter->channels; ++gone) {
    meter->bars[gone] = (Bar){0};
  }
  meter->channels = channels;
  for (uint32_t channel = 0; channel < channels; ++channel) {
    const Bar old = meter->bars[channel];
    const Bar bar = moved(old, round(10.0 * heights[channel]) / 10.0, seconds);
    meter->has_moved |= bar.level != old.level || bar.hold != old.hold;
    meter->bars[channel] = bar;
  }
}

Box meter_bar_box(Box box, uint32_t bar, uint32_t bars) {
  const double pitch = (box.width + METER_BAR_GAP) / bars;
  return (Box){box.x + pitch * bar, box.y, pitch - METER_BAR_GAP, box.height};
}
