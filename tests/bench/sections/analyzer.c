// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the analyzer costs with its editor closed. Its work comes in bursts, so this takes means
// over many seconds, and not the best of short batches.

#include "peers.h"
#include "sections.h"
#include "signals.h"
#include "timing.h"
#include "verdicts.h"

enum { LOOP_FRAMES = 3 << 15, BLOCKS = 15 * USUAL_RATE / USUAL_BLOCK, ROUNDS = 3 };

static double mean_ns(const Candidate* candidate, Sound input) {
  Player* const player =
      player_new(candidate, (Conditions){USUAL_RATE, USUAL_BLOCK, .input = input});
  double best = HUGE_VAL;
  for (int round = 0; round < ROUNDS; ++round) {
    const double start = clock_ns(CLOCK_THREAD_CPUTIME_ID);
    player_play(player, BLOCKS);
    best = fmin(best, (clock_ns(CLOCK_THREAD_CPUTIME_ID) - start) / (BLOCKS * USUAL_BLOCK));
  }
  return best;
}

void section_analyzer(void) {
  static const Candidate candidates[] = {
      {"analyzer", "analyzer", .settings = ""},
      {"x42 1/3 octave spectrum", X42 "meters#spectr30stereo", .settings = ""},
      {"x42 Spectr, mono", X42 "spectra#Mono", .settings = ""},
      {"LSP spectrum analyzer", LSP "spectrum_analyzer_x2", .settings = ""},
  };
  const Sound noise = signal_noise(LOOP_FRAMES, 0.1, 1);
  const Sound tone = signal_sine(LOOP_FRAMES, 0.5, 2041.0 / LOOP_FRAMES, 0.0);
  Table* const table =
      table_new("The analyzer's cost with its editor closed",
                "CPU time in ns a frame. Spectr only copies its input while it is closed.",
                "<plugin|noise|a tone");
  double ours = 0.0;
  for (size_t i = 0; i < COUNT_OF(candidates); ++i) {
    const double costs[] = {mean_ns(&candidates[i], noise), mean_ns(&candidates[i], tone)};
    table_text(table, candidates[i].name);
    table_figure(table, costs[0]);
    table_figure(table, costs[1]);
    if (i == 0) {
      ours = fmax(costs[0], costs[1]);
    } else {
      verdict_at_most(SPEED_TARGET, label("analyzer, closed: CPU over %s", candidates[i].name),
                      ours / fmax(costs[0], costs[1]), 0.5);
    }
  }
  table_finish(table);
}
