// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/base/transport.h"

#include "dsp/base/maths.h"

/// Far past any project, and yet whole frames stay exact.
static const double farthest = 0x1p48;

/// Ardour tells a place in its bar in whole ticks.
static const double ticks_a_beat = 1920.0;

/// What a float loses of a place in a bar, in beats.
static const double beat_rounding = 2e-6;

double as_typed(double value) {
  for (int scale = 1; scale <= 1000000; scale *= 10) {
    const double typed = round(value * scale) / scale;
    if ((float)typed == (float)value) {
      return typed;
    }
  }
  return value;
}

double period_in_beats(float beats) {
  const double shortest = 1e-3;
  const double value = (double)beats;
  if (value <= 0.0) {
    return 0.0;
  }
  const double note_value = round(value * 48.0) / 48.0;
  const bool is_note_value = fabs(note_value - value) <= fmin(5e-4, 3e-3 * value);
  return fmax(is_note_value ? note_value : as_typed(value), shortest);
}

Timeline timeline_after(const Timeline* timeline, double frames) {
  Timeline later = *timeline;
  const double moved = timeline->speed * frames;
  later.frame = clamp(timeline->frame + moved, -farthest, farthest);
  later.beat = clamp(timeline->beat + moved / timeline_beat_frames(timeline), -farthest, farthest);
  return later;
}

static bool rounds_to(double exact, double told, bool may_be_ticks) {
  const bool is_tick = may_be_ticks && fabs(remainder(told, 1.0 / ticks_a_beat)) < beat_rounding;
  return fabs(exact - told) < beat_rounding + (is_tick ? 1.0 / ticks_a_beat : 0.0);
}

/// A new tempo is told with the block after it. It has most likely begun on the last whole beat.
static double counted_beat(const TimelineChange* change) {
  const Timeline* const expected = &change->expected;
  if (change->has_jumped) {
    return change->told.frame / timeline_beat_frames(&change->told);
  }
  const double late = expected->beat - floor(expected->beat);
  return expected->beat + late * (change->told.bpm / expected->bpm - 1.0);
}

/// The host's beat is a rounded one, so it gives way to one that is counted and agrees with it.
static double exact_beat(const TimelineChange* change, const Transport* news) {
  const double counted = counted_beat(change);
  if (!news->has_beat) {
    return change->has_jumped ? counted : change->expected.beat;
  }
  if (!change->has_jumped && rounds_to(change->expected.beat, news->beat, false)) {
    return change->expected.beat;
  }
  return rounds_to(counted, news->beat, true) ? counted : news->beat;
}

TimelineChange timeline_follow(const Timeline* expected, const Transport* news) {
  TimelineChange change = {*expected, *expected, false};
  Timeline* const told = &change.told;
  told->is_known |= news->has_frame;
  told->speed = news->has_speed ? news->speed : told->speed;
  told->frame = news->has_frame ? (double)news->frame : told->frame;
  told->frame = told->speed == 1.0 ? rint(told->frame) : told->frame;
  told->bpm = news->bpm > 0.0 ? as_typed(clamp(news->bpm, 1.0, 10000.0)) : told->bpm;

  // Between whole speeds, the host's frame is a rounded one.
  const double slack = expected->speed == rint(expected->speed) ? 0.0 : 1.0 + fabs(expected->speed);
  change.has_jumped =
      told->is_known != expected->is_known || fabs(told->frame - expected->frame) > slack;
  told->beat = exact_beat(&change, news);
  return change;
}
