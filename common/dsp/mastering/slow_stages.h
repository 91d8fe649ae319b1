// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The mastering limiter's gain in front of its brickwall. Real-time safe but for init and free.
//
// A slow gain pumps and a quick one distorts, and both faults grow with the square of its depth. So
// the work on each peak is shared: a long stage takes part of it, a short stage part of the rest,
// and the brickwall what is left. The long stage takes the whole of any level that is steady.

#pragma once

#include "dsp/limiter/box_filter.h"
#include "dsp/limiter/period_hold.h"
#include "dsp/mastering/cell_delay.h"
#include "dsp/mastering/sustain.h"

/// Spreads each value into a smooth bump that reaches as far before it as after it.
typedef struct {
  SlidingMax window;
  BoxFilter boxes[2];
} Spreader;

typedef struct {
  PeriodHold period_hold;
  Sustain sustain;
  Spreader long_stage;
  Spreader short_stage;
  CellDelay needs;     ///< Until the long stage has dealt with them
  CellDelay long_cuts; ///< Until the short stage has added its own
  Pair* slots;
  uint32_t long_cells;
  uint32_t short_cells;
  double rate;
} SlowStages;

/// The two stages share a look-ahead of `cells_ahead`, which is 20 ms or more.
bool slow_stages_init(SlowStages* stages, uint32_t cells_ahead, double rate);
void slow_stages_free(SlowStages* stages);
void slow_stages_start(SlowStages* stages);

/// Sets how steady a tone has to be for its level to be held. That needs no ramp.
void slow_stages_detect_tones(SlowStages* stages, double character);

/// Each of `gains` belongs to the end of the cell that lies `cells_ahead` before its peak. They
/// work on `parts`, which may be lower than the `peaks`, but for a steady level.
void slow_stages_run(SlowStages* stages, const Pair* peaks, const Pair* parts,
                     const CellControls* controls, const double* characters, Pair* gains,
                     uint32_t cells);
