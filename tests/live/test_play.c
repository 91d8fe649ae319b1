// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// `oscillade play` under JACK: its ports, its name, its ends and its messages.

#include "child.h"
#include "levels.h"
#include "playing.h"
#include "server.h"
#include "takes.h"

#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { RATE = 48000, PERIOD = 256 };

static jack_port_t* port(const char* name) {
  return jack_port_by_name(probe_client(), name);
}

static bool has_port(const char* name, int direction) {
  return port(name) && (jack_port_flags(port(name)) & direction);
}

TEST(it_has_four_ports_and_goes_to_the_speakers) {
  server_share_jack(RATE, PERIOD);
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
  server_share_jack(RATE, PERIOD);
  const pid_t child = playing_start("--name tone --no-connect sine", "log");
  assert_true(has_port("tone:out_l", JackPortIsOutput) && has_port("tone:out_r", JackPortIsOutput));
  assert_int_equal(jack_port_connected(port("tone:out_l")), 0);
  assert_int_equal(jack_port_connected(port("tone:out_r")), 0);
  assert_int_equal(child_stop(child, SIGINT), 0);
}

TEST(a_name_that_is_taken_is_numbered_unless_it_was_asked_for) {
  server_share_jack(RATE, PERIOD);
  const pid_t first = playing_start("sine", "first.log");
  const pid_t second = playing_start("sine", "second.log");
  assert_true(scratch_has_text("second.log", "'oscillade-01'"));
  oscillade_assert_refused("play --name oscillade sine", 1,
                           "already has a client called 'oscillade'");
  oscillade_assert_refused("play --name a:b sine", 2, "no colon");
  assert_int_equal(child_stop(first, SIGINT), 0);
  assert_int_equal(child_stop(second, SIGINT), 0);
}

TEST(it_says_when_a_sequence_has_nothing_to_play) {
  server_share_jack(RATE, PERIOD);
  oscillade_expect("play -t 0.05 sequence", 0);
  assert_true(scratch_has_text("log", "sequence has nothing to play; give it file= or preset="));
  oscillade_expect("play -t 0.05 sequence preset=nap convolver", 0);
  assert_false(scratch_has_text("log", "nothing to play"));
}

TEST(a_night_ends_at_its_silent_last_line_but_a_last_tone_goes_on) {
  server_share_jack(RATE, PERIOD);
  oscillade_expect("play sequence preset=night offset=7:59:59.9", 0);
  static const char text[] = "a: 200/10\nb: 300/10\n0:00 a\n0:00:02 b\n";
  scratch_write("open.sbg", text, strlen(text));
  const pid_t child = playing_start("sequence file=open.sbg offset=1.99", "log");
  probe_record(NULL, RATE / 2);
  assert_false(child_has_ended(child));
  assert_int_equal(child_stop(child, SIGINT), 0);
}

TEST(it_reports_a_peak_past_full_scale) {
  server_share_jack(RATE, PERIOD);
  assert_int_equal(child_wait(playing_launch("-t 0.2 sine level=0 sine level=0", "loud.log")), 0);
  assert_true(scratch_has_text("loud.log", "6.02 dB past full scale"));
  assert_int_equal(child_wait(playing_launch("-t 0.2 sine level=-1", "soft.log")), 0);
  assert_false(scratch_has_text("soft.log", "past full scale"));
}

TEST(ctrl_c_or_a_request_to_end_fades_out) {
  static const int signals[] = {SIGINT, SIGTERM};
  server_share_jack(RATE, PERIOD);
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
  server_share_jack(RATE, PERIOD);
  assert_int_equal(child_wait(playing_launch("-t 0.2 sine", "log")), 0);
  assert_true(scratch_has_text("log", "playing through JACK"));
}

TEST(the_death_of_the_server_is_told_and_leaves_the_recording) {
  static const int signals[] = {SIGKILL, SIGTERM};
  for (size_t i = 0; i < COUNT_OF(signals); ++i) {
    const pid_t server = server_share_jack(RATE, PERIOD);
    const pid_t child = playing_start("sine freq=500 amp=0.5", "log");
    const pid_t recorder =
        oscillade_start("record -f --device oscillade -o take.wav", "record.log");
    takes_await_bytes("take.part.wav", RATE);
    probe_close();
    kill(server, signals[i]);
    assert_int_equal(child_wait(child), 1);
    assert_true(scratch_has_text("log", "the JACK server has stopped"));
    assert_int_equal(child_wait(recorder), 1);
    assert_true(scratch_has_text("record.log", "the JACK server has stopped"));
    assert_true(scratch_has_text("record.log", "is in 'take.wav'"));
    const Sound take = takes_read("take.wav", RATE, 2);
    assert_near(rms(take.left, RATE / 8), 0.5 * M_SQRT1_2, 1e-3);
    unlink("take.wav");
    server_stop();
  }
}

TEST(with_no_server_it_says_so_and_starts_none) {
  server_stop();
  // What libjack would run, if it were allowed to.
  static const char script[] = "#!/bin/sh\n: > started\n";
  static const char jackdrc[] = "./jackd -d dummy\n";
  scratch_write("jackd", script, strlen(script));
  chmod("jackd", 0700);
  scratch_write(".jackdrc", jackdrc, strlen(jackdrc));
  setenv("JACK_START_SERVER", "1", true);

  oscillade_assert_refused("play sine", 1,
                           "no JACK server is running, and neither PulseAudio nor PipeWire");
  assert_int_not_equal(access("started", F_OK), 0);
  unsetenv("JACK_START_SERVER");
}

TEST(the_harness_stops_its_server_when_a_test_is_killed) {
  server_stop();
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
  server_share_jack(RATE, PERIOD);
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
      shared_server_test(it_has_four_ports_and_goes_to_the_speakers),
      shared_server_test(it_takes_a_name_and_can_stay_unconnected),
      shared_server_test(a_name_that_is_taken_is_numbered_unless_it_was_asked_for),
      shared_server_test(it_says_when_a_sequence_has_nothing_to_play),
      shared_server_test(a_night_ends_at_its_silent_last_line_but_a_last_tone_goes_on),
      shared_server_test(it_reports_a_peak_past_full_scale),
      shared_server_test(ctrl_c_or_a_request_to_end_fades_out),
      shared_server_test(it_ends_by_itself_at_its_length),
      shared_server_test(xruns_are_counted),
      shared_server_test(the_death_of_the_server_is_told_and_leaves_the_recording),
      shared_server_test(with_no_server_it_says_so_and_starts_none),
      shared_server_test(the_harness_stops_its_server_when_a_test_is_killed),
  };
  return cmocka_run_group_tests(tests, server_enter, server_leave);
}
