// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the sequence plugin costs, playing and at a locate early or late in eight hours. It has no
// peer. A locate's figure is the slowest of several places, and each place keeps its best time.

#include "scratch.h"
#include "sections.h"
#include "timing.h"
#include "verdicts.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

enum { BLOCK = 64, PLACES = 40, REPLAYS = 15, EARLY_S = 60, LATE_S = 28000 };

static void write_dense(const char* path) {
  FILE* const file = fopen(path, "w");
  fputs("a: 200+7/20 300+3/10 400@5/10\nb: 210+4/20 310+2/10 390@6/10\n", file);
  for (int s = 0; s < 8 * 3600; ++s) {
    fprintf(file, "%d:%02d:%02d %c ->\n", s / 3600, s / 60 % 60, s % 60, "ab"[s % 2]);
  }
  fclose(file);
}

static double block_us(Rig* rig, Sound sound) {
  const double start = clock_ns(CLOCK_MONOTONIC);
  rig_run(rig, sound, sound);
  return (clock_ns(CLOCK_MONOTONIC) - start) / 1000.0;
}

static double playing_ns(Rig* rig) {
  const Sound second = sound_silence(USUAL_RATE);
  rig->block = USUAL_BLOCK;
  double best_us = HUGE_VAL;
  for (int i = 0; i < REPLAYS; ++i) {
    best_us = fmin(best_us, block_us(rig, second));
  }
  return 1000.0 * best_us / USUAL_RATE;
}

static void add_row(Table* table, const char* name, const char* path) {
  POOL_SCOPE;
  char absolute[PATH_MAX];
  Rig* const rig = rig_new("sequence", USUAL_RATE, "combine=1");
  assert_true(instance_load(rig->instance, "file", realpath(path, absolute), &(Error){0}));
  rig_restart(rig);
  const Sound sound = sound_silence(BLOCK);

  double slowest[2] = {0};
  for (int index = 0; index < PLACES; ++index) {
    double best[2] = {HUGE_VAL, HUGE_VAL};
    for (int i = 0; i < 2 * REPLAYS; ++i) {
      const double seconds = (i % 2 ? LATE_S : EARLY_S) + 0.37 * index;
      rig_transport_at(rig, rig->now, (int64_t)(seconds * USUAL_RATE), 1.0);
      best[i % 2] = fmin(best[i % 2], block_us(rig, sound));
    }
    slowest[0] = fmax(slowest[0], best[0]);
    slowest[1] = fmax(slowest[1], best[1]);
  }
  table_text(table, name);
  table_figure(table, playing_ns(rig));
  table_figure(table, slowest[0]);
  table_figure(table, slowest[1]);
  table_figure(table, slowest[1] / slowest[0]);
  table_figure(table, slowest[1] * USUAL_RATE / BLOCK / 1e4);
  verdict_at_most(SPEED_TARGET, label("sequence, %s: a late locate over an early one", name),
                  slowest[1] / slowest[0], 1.25);
}

void section_sequence(void) {
  static const char loud[] = "-i 200+4/60 301+2/50 pink/30\n";
  void* state = NULL;
  scratch_enter(&state);
  write_dense("dense.sbg");
  scratch_write("loud.sbg", loud, sizeof(loud) - 1);
  Table* const table =
      table_new("Sequences",
                "Nanoseconds a frame of playing; then microseconds for a block of 64 frames that\n"
                "starts with a locate, at 48 kHz.",
                "<sequence|playing|1 min in|7.8 h in|late / early|% of the period");
  add_row(table, "night.sbg", BENCH_PRESETS "/night.sbg");
  add_row(table, "28,800 time lines", "dense.sbg");
  add_row(table, "through the limiter", "loud.sbg");
  table_finish(table);
  scratch_leave(&state);
}
