// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Access lists and extended attributes, and writers that are held back or run side by side.

#include "child.h"
#include "clip.h"

#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/xattr.h>
#include <unistd.h>

enum { THREADS = 4, ROUNDS = 50 };

static const char acl_name[] = "system.posix_acl_access";
static const AudioShape shape = {48000, 2, DEPTH_16, 0, 0};

/// As Linux stores "u::rw,u:65534:rw,g::-,m::rw,o::-".
static const uint32_t acl[] = {2,   0x60001, ~0U, 0x60002, 65534, 0x00004,
                               ~0U, 0x60010, ~0U, 0x00020, ~0U};

static bool write_nothing(const char* path) {
  Writer* const writer = clip_writer(path, FORMAT_WAV, shape, &(Error){0});
  const bool is_written = writer && writer_finish(writer, &(Error){0});
  writer_close(writer);
  return is_written;
}

static void set_or_skip(const char* path, const char* name, const void* value, size_t size) {
  if (setxattr(path, name, value, size, 0) != 0) {
    skip();
  }
}

static void assert_attribute(const char* path, const char* name, const void* value, size_t size) {
  char found[64];
  assert_int_equal(getxattr(path, name, found, sizeof(found)), size);
  assert_memory_equal(found, value, size);
}

TEST(a_replaced_file_keeps_its_acl_and_attributes) {
  scratch_write("out", "old", 3);
  set_or_skip("out", acl_name, acl, sizeof(acl));
  set_or_skip("out", "user.rating", "\0\5", 2);
  assert_int_equal(symlink("out", "link"), 0);
  assert_true(write_nothing("link") && scratch_has_text("out", "RIFF"));
  assert_attribute("out", acl_name, acl, sizeof(acl));
  assert_attribute("out", "user.rating", "\0\5", 2);
}

TEST(the_default_acl_of_a_folder_is_for_new_files_alone) {
  scratch_write("out", "old", 3);
  set_or_skip(".", "system.posix_acl_default", acl, sizeof(acl));
  assert_true(write_nothing("out") && write_nothing("new"));
  assert_true(getxattr("out", acl_name, NULL, 0) < 0);
  assert_attribute("new", acl_name, acl, sizeof(acl));
}

TEST(a_pipe_sees_nothing_of_an_attempt_that_is_discarded) {
  const pid_t listener = clip_pipe("pipe", "out");
  for (int attempt = 1; attempt <= 2; ++attempt) {
    const Clip clip = clip_tones(48000, 2, DEPTH_FLOAT, 50000, 0.25 * attempt);
    const WriterSetup setup = {.format = FORMAT_WAV, .shape = clip.shape, .holds_back = true};
    Error error = {0};
    Writer* const writer = writer_create("pipe", &setup, &error);
    assert_true(writer && writer_write(writer, (const float* const[]){clip.left, clip.right},
                                       clip.frames, &error));
    assert_true(writer_drain(writer, &error));
    if (attempt == 2) {
      assert_true(writer_finish(writer, &error));
      assert_int_equal(child_wait(listener), 0);
      assert_near(clip_difference(clip_witness_read("out", &(SF_INFO){0}), clip), 0.0, 0.0);
    }
    writer_close(writer);
  }
}

static void* discard_forever(void* rounds) {
  for (;;) {
    writer_close(clip_writer("out", FORMAT_WAV, shape, &(Error){0}));
    ++*(_Atomic int*)rounds;
  }
  return NULL;
}

TEST(a_signal_removes_the_files_of_every_thread) {
  const pid_t child = child_fork();
  if (child == 0) {
    static _Atomic int rounds;
    for (int i = 0; i < THREADS; ++i) {
      pthread_create(&(pthread_t){0}, NULL, discard_forever, &rounds);
    }
    for (int naps = 0; rounds < THREADS * ROUNDS && child_nap(naps); ++naps) {
    }
    raise(SIGTERM);
    _exit(EXIT_SUCCESS);
  }
  assert_int_equal(child_wait(child), 128 + SIGTERM);
  assert_int_equal(scratch_entries(), 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(a_replaced_file_keeps_its_acl_and_attributes),
      scratch_test(the_default_acl_of_a_folder_is_for_new_files_alone),
      scratch_test(a_pipe_sees_nothing_of_an_attempt_that_is_discarded),
      scratch_test(a_signal_removes_the_files_of_every_thread),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
