// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The command against SoX, writing ten minutes of 16-bit stereo to a file; and its memory.

#include "process_cost.h"
#include "scratch.h"
#include "sections.h"
#include "verdicts.h"

#include <unistd.h>

enum { SINE, NINE_PAIRS, SOX, TEN_HOURS, CALL_COUNT, REPEATS = 3 };

static const struct {
  const char* name;
  const char* program;
  const char* arguments;
} calls[CALL_COUNT] = {
    {"sine", BENCH_COMMAND, "render -o out.wav -t 10:00 -b 16 sine freq=1000 level=-1"},
    {"nine binaural pairs", BENCH_COMMAND, "render -o out.wav -t 10:00 -b 16 pairs.chain"},
    {"SoX: sine", "sox", "-n -r 48000 -c 2 -b 16 out.wav synth 10:00 sine 1000"},

    {"ten hours of binaural and noise, discarded", BENCH_COMMAND,
     "render -o /dev/null --format raw -t 10:00:00 -b 16 binaural noise color=pink"},
};

static void measure(ProcessCost costs[CALL_COUNT]) {
  assert_int_equal(scratch_enter(NULL), 0);
  assert_int_equal(symlink(BENCH_PRESETS "/nine-pairs.chain", "pairs.chain"), 0);
  for (size_t call = 0; call < CALL_COUNT; ++call) {
    costs[call] =
        process_cost(calls[call].program, calls[call].arguments, call == TEN_HOURS ? 1 : REPEATS);
  }
  scratch_leave(NULL);
}

void section_command(void) {
  ProcessCost costs[CALL_COUNT];
  measure(costs);
  Table* const table =
      table_new("The command", "Ten minutes of dithered 16-bit stereo at 48 kHz, to a WAV file.",
                "<render|CPU, s|elapsed, s|memory, MB");
  for (size_t call = 0; call < CALL_COUNT; ++call) {
    table_text(table, calls[call].name);
    table_figure(table, costs[call].cpu_seconds);
    table_figure(table, costs[call].seconds);
    table_figure(table, costs[call].megabytes);
  }
  table_finish(table);

  const double sine = costs[SINE].cpu_seconds;
  const double sox = costs[SOX].cpu_seconds;
  verdict_at_least(SPEED_TARGET, label("command, sine: times faster than SoX"), sox / sine, 5.0);
  verdict_at_most(SPEED_TARGET, label("command, nine pairs: time over the sine"),
                  costs[NINE_PAIRS].cpu_seconds / sine, 3.0);
  verdict_at_most(SPEED_TARGET, label("command, ten hours: MB"), costs[TEN_HOURS].megabytes, 50.0);
  verdict_compare(label("command, sine: MB"), costs[SINE].megabytes, "SoX", costs[SOX].megabytes);
  verdict_compare(label("command, sine: elapsed s"), costs[SINE].seconds, "SoX",
                  costs[SOX].seconds);
}
