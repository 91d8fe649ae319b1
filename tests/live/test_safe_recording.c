// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What is left of a recording, and of an older file, however it ends. The card is a file, as that
// is quick, and tells which samples are due.

#include "child.h"
#include "levels.h"
#include "playing.h"
#include "server.h"
#include "takes.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

/// The command can hold this much, so a busy machine cannot put a drop-out in it.
enum { INPUT_FRAMES = 4 * CARD_RATE };

enum { FRAME_BYTES = 6, SECOND_BYTES = FRAME_BYTES * CARD_RATE };

static Sound plug_in(void) {
  const Sound input = takes_noise(INPUT_FRAMES, 1);
  cards_install();
  cards_set_input("default.in", input);
  return input;
}

static void assert_is_start_of(Sound input, const char* path, double min_frames) {
  const Sound take = takes_read(path, CARD_RATE, 2);
  const size_t frames = take.frames < input.frames ? take.frames : input.frames;
  assert_at_least(take.frames, min_frames);
  takes_assert_same(sound_part(take, 0, frames), sound_part(input, 0, frames));
}

static size_t size_of(const char* path) {
  struct stat status;
  assert_int_equal(stat(path, &status), 0);
  return (size_t)status.st_size;
}

/// A limit on the size of files makes write() fail as a full disk does.
static void expect_full_disk(const char* arguments, rlim_t room) {
  struct rlimit usual;
  getrlimit(RLIMIT_FSIZE, &usual);
  setrlimit(RLIMIT_FSIZE, &(struct rlimit){room, usual.rlim_max});
  const pid_t child = oscillade_launch(arguments, "log");
  setrlimit(RLIMIT_FSIZE, &usual);
  assert_int_equal(child_wait(child), 1);
  assert_true(scratch_has_text("log", "cannot write 'take."));
}

TEST(ctrl_c_kill_and_a_closed_terminal_each_finish_the_file) {
  const Sound input = plug_in();
  FOR_EACH(signal_number, SIGINT, SIGTERM, SIGHUP) {
    scratch_write("take.wav", "older", 5);
    const pid_t child = oscillade_start("record -f -t 1:00:00 -o take.wav", "log");
    takes_await_bytes("take.part.wav", SECOND_BYTES);
    kill(child, (int)signal_number); // Twice, as `timeout` sends it.
    assert_int_equal(child_stop(child, (int)signal_number), 0);
    assert_is_start_of(input, "take.wav", ((double)size_of("take.wav") - 44.0) / FRAME_BYTES);
    assert_int_not_equal(access("take.part.wav", F_OK), 0);
  }
}

TEST(kill_9_or_a_crash_leaves_a_part_that_plays_and_is_never_written_over) {
  static const char* const parts[] = {"take.part.wav", "take.part2.wav"};
  static const int signals[] = {SIGKILL, SIGQUIT};
  const Sound input = plug_in();
  scratch_write("take.wav", "older", 5);
  for (size_t i = 0; i < COUNT_OF(parts); ++i) {
    const pid_t child = oscillade_start("record -f -o take.wav", "log");
    takes_await_bytes(parts[i], SECOND_BYTES);
    assert_int_equal(child_stop(child, signals[i]), 128 + signals[i]);
  }
  for (size_t i = 0; i < COUNT_OF(parts); ++i) {
    assert_is_start_of(input, parts[i], (double)size_of(parts[i]) / FRAME_BYTES - 0.15 * CARD_RATE);
  }
  assert_int_equal(size_of("take.wav"), 5);
}

TEST(a_full_disk_leaves_all_but_the_last_moment) {
  const Sound input = plug_in();
  static const char* const paths[] = {"take.wav", "take.aiff", "take.caf", "take.w64", "take.flac"};
  for (size_t i = 0; i < COUNT_OF(paths); ++i) {
    char text[64];
    snprintf(text, sizeof(text), "record -o %s", paths[i]);
    expect_full_disk(text, SECOND_BYTES + 1);
    snprintf(text, sizeof(text), "is in '%s'", paths[i]);
    assert_true(scratch_has_text("log", text));
    assert_is_start_of(input, paths[i], 0.85 * CARD_RATE);
  }
  expect_full_disk("record -o take.ogg", 60000);
  const Sound lossy = takes_read("take.ogg", CARD_RATE, 2);
  assert_at_least(lossy.frames, CARD_RATE);
  assert_at_least(correlation(lossy.left, input.left, CARD_RATE), 0.8);
}

TEST(a_lossy_take_is_whole_and_stays_under_full_scale) {
  const Sound input = takes_noise(INPUT_FRAMES, 1);
  for (size_t i = CARD_RATE; i < input.frames; ++i) {
    input.left[i] = input.right[i] = i / 100 % 2 ? 0.999f : -0.999f;
  }
  cards_install();
  cards_set_input("default.in", input);
  static const struct {
    const char* path;
    uint32_t rate;
  } takes[] = {{"a.mp3", CARD_RATE}, {"a.ogg", CARD_RATE}, {"a.opus", 48000}};
  for (size_t i = 0; i < COUNT_OF(takes); ++i) {
    char text[64];
    snprintf(text, sizeof(text), "record -t 2 -r %u -o %s", takes[i].rate, takes[i].path);
    oscillade_expect(text, 0);
    const Sound take = takes_read(takes[i].path, takes[i].rate, 2);
    assert_int_equal(take.frames, 2 * takes[i].rate);
    assert_near(sample_peak(take.left, take.frames), 0.85, 0.15);
    if (takes[i].rate == CARD_RATE) {
      assert_at_least(correlation(take.left, input.left, take.frames), 0.9);
    }
  }
}

TEST(a_take_whose_folder_is_moved_is_found_and_one_that_is_removed_is_lost) {
  const Sound input = plug_in();
  FOR_EACH(is_moved, 1, 0) {
    assert_int_equal(mkdir("z", 0777), 0);
    const pid_t child = oscillade_start("record -o z/a.wav", "log");
    takes_await_bytes("z/a.part.wav", SECOND_BYTES);
    assert_int_equal(is_moved > 0 ? rename("z", "y") : unlink("z/a.part.wav"), 0);
    assert_int_equal(child_stop(child, SIGINT), 1);
    assert_true(scratch_has_text("log", is_moved > 0 ? "/y/a.part.wav'" : "is lost"));
  }
  assert_is_start_of(input, "y/a.part.wav", 0.85 * CARD_RATE);
}

TEST(a_recording_that_fails_never_costs_the_older_file) {
  const Sound input = plug_in();
  scratch_write("take.wav", "older", 5);
  oscillade_expect("devices", 0); // It makes the cards' files.
  const size_t entries = scratch_entries();
  oscillade_expect("record -f --device third -o take.wav", 2);
  oscillade_expect("record -f -o take.wav sine freq=1..2", 2);
  expect_full_disk("record -f -o take.wav", 1000);
  assert_int_equal(scratch_entries(), entries);

  expect_full_disk("record -f -o take.wav", SECOND_BYTES);
  assert_true(scratch_has_text("log", "is in 'take.part.wav'"));
  assert_is_start_of(input, "take.part.wav", 0.85 * CARD_RATE);
  assert_int_equal(size_of("take.wav"), 5);
}

TEST(a_stalled_disk_is_reported_as_a_drop_out) {
  plug_in();
  assert_int_equal(mkfifo("stalled", 0600), 0);
  const int stalled = open("stalled", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  const pid_t child = oscillade_start("record -t 10 --format raw -o stalled", "log");
  AWAIT(scratch_has_text("log", "s of silence, as the disk or pipe was too slow"));

  fcntl(stalled, F_SETFL, 0);
  size_t size = 0;
  char bytes[1 << 14];
  for (ssize_t got = 0; (got = read(stalled, bytes, sizeof(bytes))) > 0;) {
    size += (size_t)got;
  }
  close(stalled);
  assert_int_equal(child_wait(child), 0);
  assert_int_equal(size, 10 * SECOND_BYTES);
}

TEST(a_recording_is_whole_with_the_standard_streams_closed) {
  static const char script[] = "exec \"$OSCILLADE\" record -t 1 -o take.wav >&- 2>&-\n";
  const Sound input = plug_in();
  scratch_write("record.sh", script, sizeof(script) - 1);
  assert_int_equal(child_wait(child_start(NULL, "sh record.sh", "log")), 0);
  assert_is_start_of(input, "take.wav", CARD_RATE);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      server_test(ctrl_c_kill_and_a_closed_terminal_each_finish_the_file),
      server_test(kill_9_or_a_crash_leaves_a_part_that_plays_and_is_never_written_over),
      server_test(a_full_disk_leaves_all_but_the_last_moment),
      server_test(a_recording_that_fails_never_costs_the_older_file),
      server_test(a_lossy_take_is_whole_and_stays_under_full_scale),
      server_test(a_take_whose_folder_is_moved_is_found_and_one_that_is_removed_is_lost),
      server_test(a_stalled_disk_is_reported_as_a_drop_out),
      server_test(a_recording_is_whole_with_the_standard_streams_closed),
  };
  setrlimit(RLIMIT_CORE, &(struct rlimit){0});
  return cmocka_run_group_tests(tests, NULL, NULL);
}
