// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/synth/lfo.h"

#include "dsp/tone/phasor.h"

/// Under half a cycle in a grain, at the lowest rate.
static const double fastest_hz = 100.0;

/// In cycles.
static const double mere_rounding = 1e-7;

bool lfo_set(Lfo* lfo, LfoPace pace, const Timeline* timeline, uint64_t now, bool restarts) {
  const bool is_locked = pace.beats > 0.0 && timeline_rolls(timeline);
  const double speed = is_locked ? timeline->speed : 1.0;
  const double hz = pace.beats > 0.0 ? speed * timeline->bpm / (60.0 * pace.beats) : pace.hz;
  const double step = clamp(hz, 0.0, fastest_hz) / timeline->rate;
  const uint64_t present = lfo->origin + now * lfo->step;
  uint64_t phase = present;
  if (is_locked || restarts) {
    phase = phase_of(fmod(is_locked ? timeline->beat / pace.beats : timeline->frame * step, 1.0));
  }
  if (phase_of_fraction(step) == lfo->step &&
      fabs(0x1p-64 * (double)(int64_t)(phase - present)) < mere_rounding) {
    return false;
  }
  lfo->step = phase_of_fraction(step);
  lfo->origin = phase - now * lfo->step;
  return true;
}
