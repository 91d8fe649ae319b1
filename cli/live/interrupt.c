// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The handlers of the signals.

#include "live/interrupt.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

/// `timeout` and a terminal that closes both send two signals in a row, and mean one.
enum { SAME_SIGNAL_MS = 150 };

static atomic_llong interrupted_at_ms; ///< On the monotonic clock, or 0.
static atomic_bool is_recording;

static void leave_at_once(int signal_number) {
  (void)signal_number;
  _Exit(is_recording ? EXIT_FAILURE : EXIT_SUCCESS);
}

// A second signal must work even while the main thread hangs in a server's library. A quick one
// leaves a second for the fade, and a recording all the time that its disk needs.
static void on_interrupt(int signal_number) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  const long long now_ms = now.tv_sec * 1000LL + now.tv_nsec / 1000000 + 1;
  long long first_ms = 0;
  if (atomic_compare_exchange_strong(&interrupted_at_ms, &first_ms, now_ms)) {
    return;
  }
  if (now_ms - first_ms >= SAME_SIGNAL_MS) {
    leave_at_once(signal_number);
  }
  if (!is_recording) {
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = leave_at_once}, NULL);
    alarm(1);
  }
}

static void handle_with(void (*handler)(int)) {
  const struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
  sigaction(SIGINT, &action, NULL);
  sigaction(SIGTERM, &action, NULL);

  // Under nohup it stays ignored.
  struct sigaction hang_up;
  if (sigaction(SIGHUP, NULL, &hang_up) == 0 && hang_up.sa_handler != SIG_IGN) {
    sigaction(SIGHUP, &action, NULL);
  }
}

void interrupt_catch(Direction direction) {
  is_recording = direction == CAPTURE;
  handle_with(on_interrupt);
}

bool interrupt_has_come(void) {
  return interrupted_at_ms != 0;
}

void interrupt_release(void) {
  handle_with(SIG_DFL);
}
