// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// `devices`, `--device` and `record` with PulseAudio: two null sinks, and their monitors.

#include "child.h"
#include "playing.h"
#include "server.h"
#include "takes.h"

#include <signal.h>
#include <stdlib.h>

enum { RATE = 32000, OTHER_RATE = 22050, FRAMES = 4000 };

static pid_t server;

static int start_with_two_sinks(void** state) {
  const int failure = server_enter(state);
  server = server_start_pulse(RATE);
  server_pactl("load-module module-null-sink sink_name=other format=float32 rate=22050 channels=1 "
               "norewinds=1");
  server_pactl("set-default-sink null");
  server_pactl("set-default-source null.monitor");
  return failure;
}

/// Waits until the recording has grown by a third of a second of 24-bit stereo at least.
static void let_it_record(const char* path) {
  const Contents so_far = scratch_read(path);
  pool_keep(so_far.bytes, free);
  takes_await_bytes(path, so_far.size + (size_t)2 * RATE);
}

TEST(devices_lists_sinks_and_sources_and_marks_the_defaults) {
  oscillade_expect("devices", 0);
  static const char* const lines[] = {"PulseAudio outputs:\n* null             2 ch   32000 Hz",
                                      "(default)\n  other            1 ch   22050 Hz",
                                      "PulseAudio inputs:\n* null.monitor     2 ch   32000 Hz",
                                      "(default)\n  other.monitor    1 ch   22050 Hz"};
  for (size_t i = 0; i < COUNT_OF(lines); ++i) {
    assert_true(scratch_has_text("log", lines[i]));
  }
}

TEST(a_wrong_name_gets_the_list) {
  oscillade_assert_refused("play --device otter sine", 2,
                           "--device takes 'null', 'other'; did you mean 'other'?");
  oscillade_assert_refused("record --device null -o no.wav", 2,
                           "--device takes 'null.monitor', 'other.monitor'");
}

// Each file is shorter than the stream's buffer, so that a busy machine cannot put a gap in it.
TEST(each_of_two_devices_carries_its_own_sound_bit_for_bit) {
  const Sound stereo = takes_noise(FRAMES, 1);
  const Sound mono = {stereo.right, stereo.right, FRAMES / 2};
  takes_write_stereo("stereo.wav", RATE, stereo);
  takes_write_stereo("mono.wav", OTHER_RATE, mono);
  const pid_t usual = oscillade_start("record -o usual.wav", "usual.log");
  const pid_t other = oscillade_start("record --device other.monitor -o other.wav", "other.log");
  oscillade_expect("play -i mono.wav --device other", 0);
  oscillade_expect("play -i stereo.wav", 0);
  let_it_record("usual.part.wav");
  let_it_record("other.part.wav");
  assert_int_equal(child_stop(usual, SIGINT), 0);
  assert_int_equal(child_stop(other, SIGINT), 0);
  takes_assert_same(takes_trim(takes_read("usual.wav", RATE, 2)), stereo);
  takes_assert_same(takes_trim(takes_read("other.wav", OTHER_RATE, 1)), mono);
}

TEST(a_source_that_is_suspended_for_a_time_is_a_drop_out) {
  const pid_t child = oscillade_start("record -o gap.wav", "log");
  takes_await_bytes("gap.part.wav", 1);
  server_pactl("suspend-sink null 1");
  server_pactl("suspend-sink null 0");
  AWAIT(scratch_has_text("log", "drop-out near 0:"));
  assert_int_equal(child_stop(child, SIGINT), 0);
}

TEST(no_other_device_stands_in_for_one_that_was_named_and_is_gone) {
  const pid_t child = oscillade_start("record --device other.monitor -o gone.wav", "log");
  takes_await_bytes("gone.part.wav", 1);
  server_pactl("unload-module 2");
  assert_int_equal(child_wait(child), 1);
  assert_at_least(takes_read("gone.wav", OTHER_RATE, 1).frames, 1);
}

TEST(channels_with_no_positions_are_mapped_by_index) {
  server_pactl("load-module module-null-sink sink_name=pro format=float32 rate=32000 channels=4 "
               "channel_map=aux0,aux1,aux2,aux3 norewinds=1");
  const Sound stereo = takes_noise(FRAMES, 2);
  takes_write_stereo("stereo.wav", RATE, stereo);
  const pid_t child = oscillade_start("record --device pro.monitor -o pro.wav", "pro.log");
  oscillade_expect("play -i stereo.wav --device pro", 0);
  let_it_record("pro.part.wav");
  assert_int_equal(child_stop(child, SIGINT), 0);
  takes_assert_same(takes_trim(takes_read("pro.wav", RATE, 2)), stereo);
}

TEST(a_silent_side_is_reported_and_the_other_can_be_recorded_alone) {
  const Sound noise = takes_noise(FRAMES, 3);
  takes_write_stereo("right.wav", RATE, (Sound){sound_silence(FRAMES).left, noise.right, FRAMES});
  const pid_t mix = oscillade_start("record -c 1 -o mix.wav", "mix.log");
  const pid_t alone = oscillade_start("record --device null.monitor:2 -o alone.wav", "alone.log");
  oscillade_expect("play -i right.wav", 0);
  let_it_record("mix.part.wav");
  let_it_record("alone.part.wav");
  assert_int_equal(child_stop(mix, SIGINT), 0);
  assert_int_equal(child_stop(alone, SIGINT), 0);
  assert_true(scratch_has_text("mix.log", "the left input is silent"));
  assert_true(scratch_has_text("mix.log", "--device 'null.monitor:2'"));
  assert_false(scratch_has_text("alone.log", "is silent"));
  takes_assert_same(takes_trim(takes_read("alone.wav", RATE, 1)),
                    (Sound){noise.right, noise.right, FRAMES});
}

TEST(the_death_of_the_server_leaves_the_recording) {
  const pid_t child = oscillade_start("record -o take.flac noise", "log");
  takes_await_bytes("take.part.flac", 10000);
  kill(server, SIGKILL);
  assert_int_equal(child_wait(child), 1);
  assert_true(scratch_has_text("log", "the PulseAudio server has stopped"));
  assert_true(scratch_has_text("log", "is in 'take.flac'"));
  assert_at_least(takes_trim(takes_read("take.flac", RATE, 2)).frames, FRAMES);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      shared_server_test(devices_lists_sinks_and_sources_and_marks_the_defaults),
      shared_server_test(a_wrong_name_gets_the_list),
      shared_server_test(each_of_two_devices_carries_its_own_sound_bit_for_bit),
      shared_server_test(a_source_that_is_suspended_for_a_time_is_a_drop_out),
      shared_server_test(no_other_device_stands_in_for_one_that_was_named_and_is_gone),
      shared_server_test(channels_with_no_positions_are_mapped_by_index),
      shared_server_test(a_silent_side_is_reported_and_the_other_can_be_recorded_alone),
      shared_server_test(the_death_of_the_server_leaves_the_recording),
  };
  return cmocka_run_group_tests(tests, start_with_two_sinks, server_leave);
}
