// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "live/live.h"

#include "live/jack_output.h"
#include "live/pulse_output.h"

#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

/// How long a server may take over the fade-out before it counts as stuck.
enum { PATIENCE_S = 10 };

enum { SAME_SIGNAL_MS = 150 };

struct Live {
  Output* output; ///< NULL once it has played.
  Performance performance;
};

static atomic_llong interrupted_at_ms; ///< On the monotonic clock, or 0.

static void leave_at_once(int signal_number) {
  (void)signal_number;
  _Exit(EXIT_SUCCESS);
}

// A second signal must work even while the main thread hangs in a server's library. But `timeout`
// sends two in a row and means one, so a quick second leaves time for the fade.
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
  sigaction(SIGALRM, &(struct sigaction){.sa_handler = leave_at_once}, NULL);
  alarm(1);
}

static void handle_interrupts(void (*handler)(int)) {
  const struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
  sigaction(SIGINT, &action, NULL);
  sigaction(SIGTERM, &action, NULL);
}

static Output* open_output(const char* name, bool connect, Error* error) {
  Error jack_error = {0};
  bool is_absent = false;
  Output* output = jack_output_open(name, connect, &is_absent, &jack_error);
  if (output) {
    return output;
  }
  if (!is_absent) {
    *error = jack_error;
  } else if (!connect) {
    // PulseAudio would send the sound straight to the speakers, which is what was ruled out.
    error_fail(error, "%s, and --no-connect needs one; start jackd first", jack_error.message);
  } else {
    output = pulse_output_open(name, error);
    if (!output) {
      error_prefix(error, "%s, and ", jack_error.message);
      error_append(error, "; start a sound server, or write a file with 'oscillade render'");
    }
  }
  return output;
}

Live* live_open(const char* name, bool connect, Error* error) {
  signal(SIGPIPE, SIG_IGN); // libjack writes to the socket of a server that has died.
  Live* const live = calloc(1, sizeof(*live));
  if (!live) {
    error_no_memory(error);
    return NULL;
  }
  live->output = open_output(name, connect, error);
  if (!live->output) {
    free(live);
    return NULL;
  }
  return live;
}

uint32_t live_rate(const Live* live) {
  return live->output->rate;
}

uint32_t live_period(const Live* live) {
  const uint32_t period = live->output->period;
  const uint32_t last_slice = period % PERFORMER_MAX_FRAMES;
  return last_slice ? last_slice : PERFORMER_MAX_FRAMES;
}

static bool tend_until_done(Live* live, Error* error) {
  Output* const output = live->output;
  time_t deadline = 0;
  while (!output->is_done) {
    if (!output->tend(output, error)) {
      return false;
    }
    if (interrupted_at_ms != 0 && !atomic_exchange(&live->performance.is_stopping, true)) {
      deadline = time(NULL) + PATIENCE_S;
    } else if (deadline != 0 && time(NULL) > deadline) {
      return error_fail(error, "the sound server no longer asks for audio; restart it");
    }
  }
  return true;
}

static void leave_server(Live* live) {
  if (live->output) {
    live->output->close(live->output);
    live->output = NULL;
  }
}

bool live_play(Live* live, const Performer* performer, Error* error) {
  performance_init(&live->performance, performer, live->output->rate);
  handle_interrupts(on_interrupt);
  const bool has_played =
      live->output->start(live->output, &live->performance, error) && tend_until_done(live, error);
  if (!has_played) {
    handle_interrupts(SIG_DFL); // Leaving a server that is stuck can hang.
  }
  const unsigned dropouts = live->output->dropouts;
  if (dropouts > 0) {
    message_print("the server counted %u %s%s: gaps in the sound, as the audio came too late",
                  dropouts, live->output->dropout_name, dropouts > 1 ? "s" : "");
  }
  leave_server(live);
  if (has_played && live->performance.peak > 1.0f) {
    message_print("the peak was %.2f dB past full scale; lower the level, or end the chain with "
                  "'limiter'",
                  20.0 * log10((double)live->performance.peak));
  }
  return has_played;
}

void live_close(Live* live) {
  if (live) {
    leave_server(live);
    free(live);
  }
}
