// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// `oscillade play` under JACK: its ports, its name, its ends and its messages.

#include "child.h"
#include "playing.h"
#include "server.h"

#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { RATE = 48000, PERIOD = 256 };

static pid_t open_studio(void) {
  const pid_t server = server_start_jack(RATE, PERIOD);
  probe_open();
  return server;
}

static jack_port_t* port(const char* name) {
  return jack_port_by_name(probe_client(), name);
}

static bool has_port(const char* name, int direction) {
  return port(name) && (jack_port_flags(port(name)) & direction);
}

TEST(it_has_four_ports_and_goes_to_the_speakers) {
  open_studio();
  const pid_t child = playing_start("sine", "log");
  assert_true(scratch_has_text("log", "JACK as 'oscillade' at 48000 Hz;"));
  assert_true(has_port("oscillade:in_l", JackPortIsInput));
  assert_true(has_port("oscillade:in_r", JackPortIsInput));
  assert_null(port("oscillade:midi_in"));
  AWAIT(jack_port_connected_to(port("oscillade:out_l"), "system:playback_1"));
  AWAIT(jack_port_connected_to(port("oscillade:out_r"), "system:playback_2"));
  assert_int_equal(jack_port_connected(port("oscillade:in_l")), 0);
  assert_int_equal(child_stop(child, SIGINT), 0);
  AWAIT(!port("oscillade:out_l"));
}

TEST(it_takes_a_name_and_can_stay_unconnected) {
  open_studio();
  const pid_t child = playing_start("--name tone --no-connect sine", "log");
  assert_true(has_port("tone:out_l", JackPortIsOutput) && has_port("tone:out_r", JackPortIsOutput));
  assert_int_equal(jack_port_connected(port("tone:out_l")), 0);
  assert_int_equal(jack_port_connected(port("tone:out_r")), 0);
  assert_int_equal(child_stop(child, SIGINT), 0);
}

TEST(a_name_that_is_taken_is_numbered_unless_it_was_asked_for) {
  open_studio();
  const pid_t first = playing_start("sine", "first.log");
  const pid_t second = playing_start("sine", "second.log");
  assert_true(scratch_has_text("second.log", "'oscillade-01'"));
  playing_assert_refused("--name oscillade sine", 1, "already has a client called 'oscillade'");
  playing_assert_refused("--name a:b sine", 2, "no colon");
  assert_int_equal(child_stop(first, SIGINT), 0);
  assert_int_equal(child_stop(second, SIGINT), 0);
}

TEST(it_reports_a_peak_past_full_scale) {
  open_studio();
  assert_int_equal(child_wait(playing_launch("-t 0.2 sine level=0 sine level=0", "loud.log")), 0);
  assert_true(scratch_has_text("loud.log", "6.02 dB past full scale"));
  assert_int_equal(child_wait(playing_launch("-t 0.2 sine level=-1", "soft.log")), 0);
  assert_false(scratch_has_text("soft.log", "past full scale"));
}

TEST(ctrl_c_or_a_request_to_end_fades_out) {
  static const int signals[] = {SIGINT, SIGTERM};
  open_studio();
  for (size_t i = 0; i < COUNT_OF(signals); ++i) {
    const pid_t child = playing_start("--no-connect sine freq=500 amp=0.5", "log");
    probe_patch("oscillade", "recorder");
    probe_begin(NULL);
    probe_run(RATE / 8);
    kill(child, signals[i]); // Twice, as `timeout` sends it.
    assert_int_equal(child_stop(child, signals[i]), 0);
    playing_assert_fades_out(probe_end(), RATE, 500.0, 0.5);
  }
}

TEST(it_ends_by_itself_at_its_length) {
  open_studio();
  assert_int_equal(child_wait(playing_launch("-t 0.2 sine", "log")), 0);
  assert_true(scratch_has_text("log", "playing through JACK"));
}

TEST(the_death_of_the_server_is_told) {
  static const int signals[] = {SIGKILL, SIGTERM};
  for (size_t i = 0; i < COUNT_OF(signals); ++i) {
    const pid_t server = server_start_jack(RATE, PERIOD);
    const pid_t child = playing_start("sine", "log");
    kill(server, signals[i]);
    assert_int_equal(child_wait(child), 1);
    assert_true(scratch_has_text("log", "the JACK server has stopped"));
    server_stop();
  }
}

TEST(with_no_server_it_says_so_and_starts_none) {
  // What libjack would run, if it were allowed to.
  static const char script[] = "#!/bin/sh\n: > started\n";
  static const char jackdrc[] = "./jackd -d dummy\n";
  scratch_write("jackd", script, strlen(script));
  chmod("jackd", 0700);
  scratch_write(".jackdrc", jackdrc, strlen(jackdrc));
  setenv("JACK_START_SERVER", "1", true);

  playing_assert_refused("sine", 1,
                         "no JACK server is running, and neither PulseAudio nor PipeWire");
  assert_int_not_equal(access("started", F_OK), 0);
  unsetenv("JACK_START_SERVER");
}

TEST(the_harness_stops_its_server_when_a_test_is_killed) {
  const pid_t test = child_fork();
  if (test == 0) {
    setpgid(0, 0);
    const pid_t server = server_start_jack(RATE, PERIOD);
    scratch_write("was_up", &server, sizeof(server));
    kill(0, SIGKILL);
  }
  assert_int_equal(child_wait(test), 128 + SIGKILL);
  const Contents note = scratch_read("was_up");
  pid_t server = 0;
  assert_int_equal(note.size, sizeof(server));
  memcpy(&server, note.bytes, sizeof(server));
  free(note.bytes);
  AWAIT(kill(server, 0) != 0);
  assert_false(probe_finds_server());
}

TEST(xruns_are_counted) {
  open_studio();
  const pid_t child = playing_start("sine", "log");
  probe_record(NULL, RATE / 20);
  kill(child, SIGSTOP);
  poll(NULL, 0, 200);
  kill(child, SIGCONT);
  probe_record(NULL, RATE / 4);
  assert_int_equal(child_stop(child, SIGINT), 0);
  assert_true(scratch_has_text("log", " xrun"));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      server_test(it_has_four_ports_and_goes_to_the_speakers),
      server_test(it_takes_a_name_and_can_stay_unconnected),
      server_test(a_name_that_is_taken_is_numbered_unless_it_was_asked_for),
      server_test(it_reports_a_peak_past_full_scale),
      server_test(ctrl_c_or_a_request_to_end_fades_out),
      server_test(it_ends_by_itself_at_its_length),
      server_test(the_death_of_the_server_is_told),
      server_test(with_no_server_it_says_so_and_starts_none),
      server_test(the_harness_stops_its_server_when_a_test_is_killed),
      server_test(xruns_are_counted),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
