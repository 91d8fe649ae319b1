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

/// The analyzer cannot rest while a level changes.
static Sound swelling(Sound sound) {
  for (size_t i = 0; i < sound.frames; ++i) {
    const float gain = (float)i / (float)sound.frames;
    sound.left[i] *= gain;
    sound.right[i] *= gain;
  }
  return sound;
}

void section_analyzer(void) {
  static const Candidate candidates[] = {
      {"analyzer", "analyzer", .settings = ""},
      {"x42 1/3 octave spectrum", X42 "meters#spectr30stereo", .settings = ""},
      {"x42 Spectr, mono", X42 "spectra#Mono", .settings = ""},
      {"LSP spectrum analyzer", LSP "spectrum_analyzer_x2", .settings = ""},
  };
  const double pitch = 2041.0 / LOOP_FRAMES;
  const Sound inputs[] = {
      signal_noise(LOOP_FRAMES, 0.1, 1),
      signal_sine(LOOP_FRAMES, 0.5, pitch, 0.0),
      swelling(signal_music(8.0, USUAL_RATE, 1)),
      swelling(signal_sine(4 * (size_t)LOOP_FRAMES, 0.5, pitch, 0.0)),
  };
  Table* const table =
      table_new("The analyzer's cost with its editor closed",
                "CPU time in ns a frame. Spectr only copies its input while it is closed.",
                "<plugin|noise|a tone|music that swells|a tone that swells");
  double ours = 0.0;
  for (size_t i = 0; i < COUNT_OF(candidates); ++i) {
    table_text(table, candidates[i].name);
    double worst = 0.0;
    for (size_t input = 0; input < COUNT_OF(inputs); ++input) {
      const double cost = mean_ns(&candidates[i], inputs[input]);
      table_figure(table, cost);
      worst = fmax(worst, cost);
    }
    if (i == 0) {
      ours = worst;
    } else {
      verdict_at_most(SPEED_TARGET, label("analyzer, closed: CPU over %s", candidates[i].name),
                      ours / worst, 0.5);
    }
  }
  table_finish(table);
}
