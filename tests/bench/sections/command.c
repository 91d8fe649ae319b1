// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The command against SoX, writing ten minutes of 16-bit stereo to a file; and its memory.

#include "child.h"
#include "proc.h"
#include "race.h"
#include "scratch.h"
#include "sections.h"
#include "verdicts.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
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

typedef struct {
  double cpu_seconds;
  double seconds;
  double megabytes;
} Cost;

static double children_cpu_seconds(void) {
  struct rusage usage;
  getrusage(RUSAGE_CHILDREN, &usage);
  return (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
         1e-6 * (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
}

/// Memory is the last high-water mark seen. The one in rusage would count this process's too.
static Cost cost_of(size_t call) {
  const double cpu_start = children_cpu_seconds();
  const double start = clock_ns(CLOCK_MONOTONIC);
  const pid_t child = child_start(calls[call].program, calls[call].arguments, "log");
  double kibibytes = (double)NAN;
  while (!child_has_ended(child)) {
    const double mark = strtod(value_in(label("/proc/%d/status", child).text, "VmHWM").text, NULL);
    kibibytes = mark > 0.0 ? mark : kibibytes;
    child_nap(0);
  }
  const double seconds = 1e-9 * (clock_ns(CLOCK_MONOTONIC) - start);
  if (child_wait(child) != 0) {
    fprintf(stderr, "bench: %s failed: %s", calls[call].program, scratch_read("log").bytes);
    exit(STATUS_FAILURE);
  }
  unlink("out.wav");
  return (Cost){children_cpu_seconds() - cpu_start, seconds, kibibytes * 1024e-6};
}

static void measure(Cost costs[CALL_COUNT]) {
  assert_int_equal(scratch_enter(NULL), 0);
  assert_int_equal(symlink(BENCH_PRESETS "/nine-pairs.chain", "pairs.chain"), 0);
  for (int repeat = 0; repeat < REPEATS; ++repeat) {
    for (size_t call = 0; call < TEN_HOURS; ++call) {
      const Cost cost = cost_of(call);
      const Cost best = repeat == 0 ? cost : costs[call];
      costs[call] = (Cost){fmin(best.cpu_seconds, cost.cpu_seconds),
                           fmin(best.seconds, cost.seconds), cost.megabytes};
    }
  }
  costs[TEN_HOURS] = cost_of(TEN_HOURS);
  scratch_leave(NULL);
}

void section_command(void) {
  Cost costs[CALL_COUNT];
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
