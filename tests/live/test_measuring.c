// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// `oscillade impulse` with no -i, which plays and records.

#include "child.h"
#include "playing.h"
#include "server.h"
#include "takes.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { RATE = 48000, PERIOD = 256, DIRECT = 300, ECHO = 2000 };

/// The number after `key` in the log, or NaN for `null`.
static double logged(const char* key) {
  const Contents log = scratch_read("log");
  const char* const index = strstr(log.bytes, key);
  assert_non_null(index);
  char* end = NULL;
  const double number = strtod(index + strlen(key), &end);
  const bool is_number = end != index + strlen(key);
  free(log.bytes);
  return is_number ? number : (double)NAN;
}

/// A convolver stands in for the loudspeaker, the room and the microphone.
static pid_t start_room(void) {
  const Sound room = sound_silence(ECHO + 1);
  room.left[DIRECT] = room.right[DIRECT] = 0.5f;
  room.left[ECHO] = 0.25f;
  room.right[ECHO] = -0.125f;
  takes_write_stereo("truth.wav", RATE, room);
  server_share_jack(RATE, PERIOD);
  return playing_start(
      "--name room --no-connect convolver file=truth.wav dry=-100 wet=0 normalize=0", "room.log");
}

TEST(a_room_is_measured_in_one_command_with_the_same_delay_each_time) {
  const pid_t air = start_room();
  for (int run = 0; run < 3; ++run) {
    oscillade_expect("impulse --device room -o room.wav -t 0.1 --json sweep period=0.5", 0);
    // A loop in JACK's graph takes one period.
    assert_near(logged("\"delay\": ") * RATE, PERIOD + DIRECT, 0.1);
  }
  assert_int_equal(child_stop(air, SIGINT), 0);
  const Sound found = takes_read("room.wav", RATE, 2);
  size_t peak = 0;
  for (size_t i = 0; i < found.frames; ++i) {
    peak = found.left[i] > found.left[peak] ? i : peak;
  }
  assert_near(found.left[peak + ECHO - DIRECT] / found.left[peak], 0.5, 0.01);
  assert_near(found.right[peak + ECHO - DIRECT] / found.right[peak], -0.25, 0.01);
}

TEST(an_input_of_its_own_can_be_chosen) {
  const pid_t air = start_room();
  oscillade_expect(
      "impulse --device room --input-device room:out_r -o right.wav -t 0.1 sweep period=0.5", 0);
  takes_read("right.wav", RATE, 1);
  oscillade_assert_refused("impulse --device room --input-device rom --json sweep", 2,
                           "no input called");
  assert_int_equal(child_stop(air, SIGINT), 0);
}

TEST(a_measurement_that_is_stopped_or_hears_nothing_writes_nothing) {
  server_share_jack(RATE, PERIOD);
  oscillade_expect("impulse -o none.wav -t 0.1 sweep period=0.2", 1);
  assert_int_equal(child_stop(oscillade_start("impulse -o none.wav sweep", "log"), SIGINT), 1);
  assert_int_not_equal(access("none.wav", F_OK), 0);
}

TEST(without_jack_two_passes_give_the_drift_and_no_delay) {
  server_share_pulse(RATE);
  oscillade_expect("impulse --device null --input-device null.monitor -t 0.5 --json sweep period=1",
                   0);
  assert_near(logged("\"passes\": "), 2.0, 0.0);
  assert_near(logged("\"drift\": "), 0.0, 0.1);
  assert_true(isnan(logged("\"delay\": ")));
}

/// Measures with an input of its own, and waits until that has given some sound.
static pid_t start_measuring_without_jack(void) {
  server_stop();
  server_share_pulse(RATE);
  server_pactl("load-module module-null-sink sink_name=other format=float32 norewinds=1");
  const pid_t child = oscillade_start(
      "impulse --device null --input-device other.monitor --json sweep", "impulse.log");
  oscillade_expect("record -f -t 0.5 --device other.monitor -o meanwhile.wav", 0);
  return child;
}

TEST(a_gap_in_the_input_of_a_measurement_is_reported) {
  const pid_t child = start_measuring_without_jack();
  server_pactl("suspend-sink other 1");
  server_pactl("suspend-sink other 0");
  oscillade_expect("record -f -t 0.3 --device other.monitor -o meanwhile.wav", 0);
  assert_int_equal(child_stop(child, SIGINT), 1);
  assert_true(scratch_has_text("impulse.log", "PulseAudio counted "));
  assert_true(scratch_has_text("impulse.log", " drop-out"));
}

TEST(an_input_that_is_unplugged_while_its_sound_waits_fails_the_measurement) {
  const pid_t child = start_measuring_without_jack();
  kill(child, SIGSTOP);
  oscillade_expect("record -f -t 0.1 --device other.monitor -o meanwhile.wav", 0);
  server_pactl("unload-module 2");
  kill(child, SIGCONT);
  assert_int_equal(child_wait(child), 1);
  assert_true(scratch_has_text("impulse.log", "dropped this stream"));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      shared_server_test(a_room_is_measured_in_one_command_with_the_same_delay_each_time),
      shared_server_test(an_input_of_its_own_can_be_chosen),
      shared_server_test(a_measurement_that_is_stopped_or_hears_nothing_writes_nothing),
      shared_server_test(without_jack_two_passes_give_the_drift_and_no_delay),
      shared_server_test(a_gap_in_the_input_of_a_measurement_is_reported),
      shared_server_test(an_input_that_is_unplugged_while_its_sound_waits_fails_the_measurement),
  };
  return cmocka_run_group_tests(tests, server_enter, server_leave);
}
