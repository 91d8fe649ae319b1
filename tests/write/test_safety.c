// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Nothing is lost: what a failure, a signal or a success does to the path of the output.

#include "child.h"
#include "clip.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

enum { BLOCK = 4096, NOBODY = 65534 };

static const char precious[] = "the only copy";

static Clip tones(void) {
  return clip_tones(48000, 2, DEPTH_24, 96000, 0.5);
}

static bool write_tones(const char* path, Error* error) {
  return clip_write(tones(), path, FORMAT_WAV, BLOCK, NULL, error);
}

static void assert_holds_tones(const char* path) {
  assert_at_most(clip_difference(clip_witness_read(path, &(SF_INFO){0}), tones()), 0x1p-24);
}

static void assert_only_the_older_file_is_there(void) {
  assert_true(scratch_has_text("out", precious));
  assert_int_equal(scratch_entries(), 1);
}

static Writer* half_written(const char* path, Format format) {
  const Clip clip = tones();
  Error error = {0};
  Writer* const writer = clip_writer(path, format, clip.shape, &error);
  assert_true(writer && writer_write(writer, (const float* const[]){clip.left, clip.right},
                                     clip.frames / 2, &error));
  return writer;
}

static mode_t mode_of(const char* path) {
  struct stat status = {0};
  assert_int_equal(lstat(path, &status), 0);
  return status.st_mode;
}

TEST(an_abandoned_render_leaves_the_older_file_whole) {
  scratch_write("out", precious, sizeof(precious));
  for (Format format = FORMAT_WAV; format <= FORMAT_RAW; ++format) {
    writer_close(half_written("out", format));
    writer_close(half_written("new", format));
    assert_only_the_older_file_is_there();
  }
}

TEST(a_signal_leaves_the_older_file_whole_and_still_ends_the_process) {
  static const int signals[] = {SIGINT, SIGTERM, SIGHUP};
  scratch_write("out", precious, sizeof(precious));
  for (size_t i = 0; i < COUNT_OF(signals); ++i) {
    const pid_t child = child_fork();
    if (child == 0) {
      half_written("out", FORMAT_WAV);
      half_written("other", FORMAT_FLAC);
      raise(signals[i]);
      _exit(EXIT_SUCCESS);
    }
    assert_int_equal(child_wait(child), 128 + signals[i]);
    assert_only_the_older_file_is_there();
  }
}

TEST(a_signal_leaves_a_recording_under_its_part_name) {
  const pid_t child = child_fork();
  if (child == 0) {
    writer_checkpoint(half_written("take.wav", FORMAT_WAV), &(Error){0});
    raise(SIGTERM);
    _exit(EXIT_SUCCESS);
  }
  assert_int_equal(child_wait(child), 128 + SIGTERM);
  assert_int_equal(scratch_entries(), 1);
  assert_int_equal(clip_witness_read("take.part.wav", &(SF_INFO){0}).frames, tones().frames / 2);
}

TEST(a_disk_that_fills_leaves_the_older_file_whole) {
  scratch_write("out", precious, sizeof(precious));
  for (Format format = FORMAT_WAV; format <= FORMAT_RAW; ++format) {
    const pid_t child = child_fork();
    if (child == 0) {
      setrlimit(RLIMIT_FSIZE, &(struct rlimit){5000, 5000});
      Error error = {0};
      clip_write(tones(), "out", format, BLOCK, NULL, &error);
      _exit(strstr(error.message, "cannot write 'out'") ? error.status : EXIT_SUCCESS);
    }
    assert_int_equal(child_wait(child), STATUS_FAILURE);
    assert_only_the_older_file_is_there();
  }
}

TEST(a_device_is_written_directly_and_its_failure_is_told) {
  Error error = {0};
  assert_true(write_tones("/dev/null", &error));
  assert_false(write_tones("/dev/full", &error));
  assert_non_null(strstr(error.message, "free some space"));
  assert_true(S_ISCHR(mode_of("/dev/null")) && S_ISCHR(mode_of("/dev/full")));
}

TEST(a_replaced_file_keeps_its_mode_and_a_new_one_follows_the_umask) {
  scratch_write("out", precious, sizeof(precious));
  chmod("out", 0604);
  const mode_t mask = umask(027);
  assert_true(write_tones("out", &(Error){0}) && write_tones("new", &(Error){0}));
  umask(mask);
  assert_holds_tones("out");
  assert_int_equal(mode_of("out") & 0777U, 0604);
  assert_int_equal(mode_of("new") & 0777U, 0640);
  assert_int_equal(scratch_entries(), 2);
}

TEST(a_write_protected_file_is_not_replaced) {
  scratch_write("out", precious, sizeof(precious));
  chmod("out", 0444);
  chmod(".", 0777);
  const pid_t child = child_fork();
  if (child == 0) {
    // Root may write anything.
    const bool is_bound = getuid() != 0 || setuid(NOBODY) == 0;
    _exit(is_bound && write_tones("out", &(Error){0}));
  }
  assert_int_equal(child_wait(child), false);
  assert_only_the_older_file_is_there();
}

TEST(links_are_followed_even_to_a_file_that_is_not_there_yet) {
  assert_int_equal(mkdir("folder", 0700), 0);
  assert_int_equal(symlink("folder/second", "first"), 0);
  assert_int_equal(symlink("real", "folder/second"), 0);
  for (int pass = 0; pass < 2; ++pass) {
    assert_true(write_tones("first", &(Error){0}));
    assert_true(S_ISLNK(mode_of("first")) && S_ISLNK(mode_of("folder/second")));
    assert_holds_tones("folder/real");
    scratch_write("folder/real", precious, sizeof(precious));
  }
}

TEST(a_path_that_cannot_be_written_is_named_with_its_cause) {
  static const char* const cases[][2] = {
      {"missing/out", "make its folder"}, {".", "name a file"}, {"loop", "symbolic links"}};
  assert_int_equal(symlink("loop", "loop"), 0);
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    Error error = {0};
    assert_false(write_tones(cases[i][0], &error));
    assert_true(strstr(error.message, cases[i][0]) && strstr(error.message, cases[i][1]));
    assert_int_equal(scratch_entries(), 1);
  }
}

TEST(the_input_may_be_the_output) {
  Error error = {0};
  assert_true(write_tones("out", &error));
  Reader* const reader = reader_open("out", (ReaderOptions){0}, &error);
  Writer* const writer = clip_writer("out", FORMAT_FLAC, reader_shape(reader), &error);
  for (size_t got = BLOCK; got == BLOCK;) {
    float left[BLOCK];
    float right[BLOCK];
    assert_true(reader_read(reader, (float* const[]){left, right}, 2, BLOCK, &got, &error));
    assert_true(writer_write(writer, (const float* const[]){left, right}, got, &error));
  }
  assert_true(writer_finish(writer, &error));
  writer_close(writer);
  reader_close(reader);
  assert_true(scratch_has_text("out", "fLaC"));
  assert_holds_tones("out");
}

TEST(a_closed_pipe_is_no_failure) {
  const Clip clip = tones();
  assert_int_equal(mkfifo("pipe", 0600), 0);
  for (Format format = FORMAT_WAV; format <= FORMAT_RAW; ++format) {
    Error error = {0};
    const int listener = open("pipe", O_RDONLY | O_NONBLOCK);
    Writer* const writer = clip_writer("pipe", format, clip.shape, &error);
    close(listener);
    assert_true(
        writer_write(writer, (const float* const[]){clip.left, clip.right}, clip.frames, &error));
    assert_true(writer_finish(writer, &error));
    assert_true(writer_is_unheard(writer));
    writer_close(writer);
  }
}

TEST(standard_output_that_appends_is_never_written_over) {
  const pid_t child = child_fork();
  if (child == 0) {
    dup2(open("out", O_WRONLY | O_CREAT | O_APPEND, 0600), STDOUT_FILENO);
    _exit(clip_write(tones(), "-", FORMAT_W64, BLOCK, NULL, &(Error){0}));
  }
  assert_int_equal(child_wait(child), true);
  assert_holds_tones("out");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(an_abandoned_render_leaves_the_older_file_whole),
      scratch_test(a_signal_leaves_the_older_file_whole_and_still_ends_the_process),
      scratch_test(a_signal_leaves_a_recording_under_its_part_name),
      scratch_test(a_disk_that_fills_leaves_the_older_file_whole),
      scratch_test(a_device_is_written_directly_and_its_failure_is_told),
      scratch_test(a_replaced_file_keeps_its_mode_and_a_new_one_follows_the_umask),
      scratch_test(a_write_protected_file_is_not_replaced),
      scratch_test(links_are_followed_even_to_a_file_that_is_not_there_yet),
      scratch_test(a_path_that_cannot_be_written_is_named_with_its_cause),
      scratch_test(the_input_may_be_the_output),
      scratch_test(a_closed_pipe_is_no_failure),
      scratch_test(standard_output_that_appends_is_never_written_over),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
