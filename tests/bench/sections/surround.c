// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What more channels cost the limiter, and what unused ones do.

#include "sections.h"
#include "timing.h"
#include "verdicts.h"

enum { STEREO, DPL, SIX, SIX_PADDED, EIGHT, TWO, TWO_PADDED, HALF_LINKED, ROWS };

static const double no_slower = 1.1;

void section_surround(void) {
  const Comparison* const stereo = comparison_of("limiter");
  const char* const plugin = "limiter_surround";
  const Candidate candidates[ROWS] = {
      stereo->candidates[0],
      stereo->candidates[1],
      {"6 channels", plugin, "", .channels = 6},
      {"6 channels, and 2 of silence", plugin, "", .channels = 6, .pads_with_silence = true},
      {"8 channels", plugin, "", .channels = 8},
      {"2 channels", plugin, "", .channels = 2},
      {"2 channels, and 6 of silence", plugin, "", .channels = 2, .pads_with_silence = true},
      {"6 channels, link 0.5", plugin, "link=0.5", .channels = 6},
  };
  const Conditions conditions = conditions_of(stereo);
  Timing timings[ROWS];
  for (size_t i = 0; i < ROWS; ++i) {
    timings[i] = timing_of(&candidates[i], conditions);
  }
  time_in_turn(timings, ROWS);

  Table* const table =
      table_new("The surround limiter's cost", "CPU time for a frame of all channels.",
                "<plugin or channels|ns|times stereo");
  for (size_t i = 0; i < ROWS; ++i) {
    table_text(table, candidates[i].name);
    table_figure(table, timings[i].ns);
    table_figure(table, timings[i].ns / timings[STEREO].ns);
  }
  table_finish(table);

  verdict_at_most(SPEED_TARGET, label("%s: 6 channels over stereo", plugin),
                  timings[SIX].ns / timings[STEREO].ns, 3.0);
  verdict_at_least(SPEED_TARGET, label("%s: three x42 dpl over 6 channels", plugin),
                   3.0 * timings[DPL].ns / timings[SIX].ns, 15.0);
  verdict_at_most(SPEED_TARGET, label("%s: 2 channels over stereo", plugin),
                  timings[TWO].ns / timings[STEREO].ns, no_slower);
  verdict_at_most(SPEED_TARGET, label("%s: 6 channels with silence over without", plugin),
                  timings[SIX_PADDED].ns / timings[SIX].ns, no_slower);
}
