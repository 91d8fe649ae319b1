// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Times a child, and watches its memory.

#include "process_cost.h"

#include "child.h"
#include "proc.h"
#include "scratch.h"
#include "timing.h"

#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

enum { WATCH_MS = 5 };

static double children_cpu_seconds(void) {
  struct rusage usage;
  getrusage(RUSAGE_CHILDREN, &usage);
  return (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
         1e-6 * (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
}

/// Memory is the last high-water mark seen. The one in rusage would count this process's too.
static ProcessCost run_once(const char* program, const char* arguments) {
  const double cpu_start = children_cpu_seconds();
  const double start = clock_ns(CLOCK_MONOTONIC);
  const pid_t child = child_start(program, arguments, "log");
  double kibibytes = (double)NAN;
  while (!child_has_ended(child)) {
    const double mark = strtod(value_in(label("/proc/%d/status", child).text, "VmHWM").text, NULL);
    kibibytes = mark > 0.0 ? mark : kibibytes;
    poll(NULL, 0, WATCH_MS);
  }
  const double seconds = 1e-9 * (clock_ns(CLOCK_MONOTONIC) - start);
  if (child_wait(child) != 0) {
    fprintf(stderr, "bench: %s failed: %s", program, scratch_read("log").bytes);
    exit(STATUS_FAILURE);
  }
  unlink("out.wav");
  return (ProcessCost){children_cpu_seconds() - cpu_start, seconds, kibibytes * 1024e-6};
}

ProcessCost process_cost(const char* program, const char* arguments, int repeats) {
  ProcessCost best = run_once(program, arguments);
  for (int repeat = 1; repeat < repeats; ++repeat) {
    const ProcessCost cost = run_once(program, arguments);
    best = (ProcessCost){fmin(best.cpu_seconds, cost.cpu_seconds), fmin(best.seconds, cost.seconds),
                         fmax(best.megabytes, cost.megabytes)};
  }
  return best;
}
