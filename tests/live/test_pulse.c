// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// `oscillade play` with no JACK server, heard through the monitor of a null sink.

#include "child.h"
#include "playing.h"
#include "server.h"
#include "spectrum.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// Not the server's default, so that the stream must follow the sink.
enum { RATE = 32000, MAX_FRAMES = 1 << 22 };

static off_t recorded_bytes(void) {
  struct stat status = {0};
  stat("monitor.raw", &status);
  return status.st_size;
}

static void record_for(double seconds) {
  const off_t goal = recorded_bytes() + (off_t)(seconds * RATE * 2 * sizeof(float));
  AWAIT(recorded_bytes() >= goal);
}

static bool has_recorded_sound(void) {
  const Contents file = scratch_read("monitor.raw");
  size_t zeros = 0;
  while (zeros < file.size && ((const char*)file.bytes)[zeros] == 0) {
    ++zeros;
  }
  free(file.bytes);
  return zeros < file.size;
}

static pid_t start_recording(void) {
  server_share_pulse(RATE);
  unlink("monitor.raw");
  const pid_t recorder = child_start(
      NULL, "parec -d null.monitor --format=float32 --rate=32000 --latency-msec=20 monitor.raw",
      "parec.log");
  record_for(0.01);
  return recorder;
}

/// The recording without its silent frames. A busy machine can put a gap in a stream, but it loses
/// no sample.
static Take end_recording(pid_t recorder) {
  static float left[MAX_FRAMES];
  static float right[MAX_FRAMES];
  record_for(0.5);
  child_stop(recorder, SIGTERM);
  const Contents file = scratch_read("monitor.raw");
  size_t frames = 0;
  for (size_t at = 0; at + 2 * sizeof(float) <= file.size && frames < MAX_FRAMES;
       at += 2 * sizeof(float)) {
    memcpy(&left[frames], file.bytes + at, sizeof(float));
    memcpy(&right[frames], file.bytes + at + sizeof(float), sizeof(float));
    frames += left[frames] != 0.0f || right[frames] != 0.0f;
  }
  free(file.bytes);
  return (Take){left, right, frames};
}

// The right channel is a cosine, so the two are never 0 together.
#define TONES "sine freq=500 amp=0.5 pan=-1 sine freq=500 amp=0.25 pan=1 phase=90"

TEST(it_plays_all_of_its_length_at_the_sinks_rate_and_says_through_what) {
  const pid_t recorder = start_recording();
  assert_int_equal(child_wait(playing_launch("-t 0.5 " TONES, "log")), 0);
  assert_true(scratch_has_text("log", "playing through PulseAudio at 32000 Hz"));

  const Take take = end_recording(recorder);
  assert_int_equal(take.frames, RATE / 2);
  playing_assert_fades_out(take, RATE, 500.0, 0.5);
  Spectrum spectrum = spectrum_of(take.right, RATE / 4, RATE);
  assert_near(spectrum_amplitude(&spectrum, 500.0), 0.25, 1e-4);
  assert_at_most(spectrum_thd_n(&spectrum, 500.0), -130.0);
  spectrum_free(&spectrum);
}

TEST(ctrl_c_fades_out) {
  const pid_t recorder = start_recording();
  const pid_t child = playing_start(TONES, "log");
  AWAIT(has_recorded_sound());
  record_for(0.2);
  assert_int_equal(child_stop(child, SIGINT), 0);
  playing_assert_fades_out(end_recording(recorder), RATE, 500.0, 0.5);
}

TEST(the_death_of_the_server_is_told) {
  const pid_t server = server_share_pulse(RATE);
  const pid_t child = playing_start("sine", "log");
  kill(server, SIGKILL);
  assert_int_equal(child_wait(child), 1);
  assert_true(scratch_has_text("log", "the PulseAudio server has stopped"));
  server_stop();
}

TEST(no_connect_never_reaches_the_speakers) {
  server_share_pulse(RATE);
  oscillade_assert_refused("play --no-connect sine", 1,
                           "no JACK server is running, and --no-connect");
}

static bool has_nothing_to_play(const char* words) {
  oscillade_expect(words, 0);
  return scratch_has_text("log", "nothing to play; without JACK");
}

TEST(it_says_when_nothing_can_reach_the_chain) {
  server_share_pulse(RATE);
  assert_true(has_nothing_to_play("play -t 0.01 synth limiter"));
  assert_false(has_nothing_to_play("play -t 0.01 synth notes=A4 limiter"));
  assert_false(has_nothing_to_play("play -t 0.01 sine limiter"));
  assert_false(has_nothing_to_play("play -t 0.01 200+10/20"));
  oscillade_expect("render -t 0.01 -o short.wav sine", 0);
  assert_false(has_nothing_to_play("play -i short.wav limiter"));
  server_start_jack(RATE, 256);
  assert_false(has_nothing_to_play("play -t 0.01 synth limiter"));
  server_stop();
}

TEST(jack_comes_first_when_both_run) {
  server_share_pulse(RATE);
  server_start_jack(RATE, 256);
  assert_int_equal(child_wait(playing_launch("-t 0.01 sine", "log")), 0);
  assert_true(scratch_has_text("log", "playing through JACK"));
  server_stop();
}

TEST(it_plays_at_the_rate_of_the_sink_that_it_is_sent_to) {
  server_share_pulse(RATE);
  server_pactl("load-module module-null-sink sink_name=other rate=22050");
  server_pactl("set-default-sink null");
  setenv("PULSE_SINK", "other", true);
  const pid_t child = playing_launch("-t 0.01 sine", "log");
  setenv("PULSE_SINK", "gone", true);
  const pid_t lost = playing_launch("sine", "lost.log");
  unsetenv("PULSE_SINK");
  assert_int_equal(child_wait(lost), 1);
  assert_true(scratch_has_text("lost.log", "the sink 'gone', from PULSE_SINK"));
  assert_int_equal(child_wait(child), 0);
  assert_true(scratch_has_text("log", "at 22050 Hz"));
}

TEST(a_request_to_end_does_not_wait_for_a_suspended_sink) {
  server_share_pulse(RATE);
  const pid_t child = playing_start("sine", "log");
  server_pactl("suspend-sink null 1");
  assert_int_equal(child_stop(child, SIGTERM), 0);
  assert_int_equal(child_stop(playing_start("sine", "later.log"), SIGTERM), 0);
  server_pactl("suspend-sink null 0");
}

TEST(a_second_ctrl_c_does_not_wait_for_a_server_that_hangs) {
  const pid_t server = server_share_pulse(RATE);
  const pid_t child = playing_start("sine", "log");
  kill(server, SIGSTOP);
  AWAIT(kill(child, SIGINT) == 0 && child_has_ended(child));
  kill(server, SIGCONT);
  assert_int_equal(child_wait(child), 0);
}

TEST(underruns_are_counted) {
  const pid_t recorder = start_recording();
  const pid_t child = playing_start(TONES, "log");
  AWAIT(has_recorded_sound());
  record_for(0.3);
  kill(child, SIGSTOP);
  record_for(0.5);
  kill(child, SIGCONT);
  record_for(0.2);
  assert_int_equal(child_stop(child, SIGINT), 0);
  child_stop(recorder, SIGTERM);
  assert_true(scratch_has_text("log", " underrun"));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      shared_server_test(it_plays_all_of_its_length_at_the_sinks_rate_and_says_through_what),
      shared_server_test(ctrl_c_fades_out),
      shared_server_test(no_connect_never_reaches_the_speakers),
      shared_server_test(it_plays_at_the_rate_of_the_sink_that_it_is_sent_to),
      shared_server_test(a_request_to_end_does_not_wait_for_a_suspended_sink),
      shared_server_test(a_second_ctrl_c_does_not_wait_for_a_server_that_hangs),
      shared_server_test(underruns_are_counted),
      shared_server_test(it_says_when_nothing_can_reach_the_chain),
      shared_server_test(jack_comes_first_when_both_run),
      shared_server_test(the_death_of_the_server_is_told),
  };
  return cmocka_run_group_tests(tests, server_enter, server_leave);
}
