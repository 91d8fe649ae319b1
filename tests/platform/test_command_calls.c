// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What platform/command.h promises, by whichever way is linked.

#include "check.h"
#include "platform/command.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <sys/socket.h>
#include <unistd.h>

static bool closes_on_exec(int fd) {
  return fcntl(fd, F_GETFD) == FD_CLOEXEC;
}

TEST(a_pipe_carries_bytes_and_stays_out_of_children) {
  int ends[2];
  assert_true(platform_pipe(ends));
  assert_true(closes_on_exec(ends[0]) && closes_on_exec(ends[1]));
  char byte = 0;
  assert_int_equal(write(ends[1], "x", 1), 1);
  assert_int_equal(read(ends[0], &byte, 1), 1);
  assert_int_equal(byte, 'x');
  close(ends[0]);
  close(ends[1]);
}

TEST(a_send_neither_waits_for_the_reader_nor_dies_with_it) {
  static const char bytes[65536];
  int ends[2];
  assert_true(platform_socket_pair(ends));
  assert_true(closes_on_exec(ends[0]) && closes_on_exec(ends[1]));
  assert_false(fcntl(ends[0], F_GETFL) & O_NONBLOCK);
  assert_true(fcntl(ends[1], F_GETFL) & O_NONBLOCK);
  while (send(ends[1], bytes, sizeof(bytes), MSG_NOSIGNAL) > 0) {
  }
  assert_int_equal(errno, EAGAIN);
  close(ends[0]);
  assert_int_equal(send(ends[1], bytes, 1, MSG_NOSIGNAL), -1);
  assert_int_not_equal(errno, EAGAIN);
  close(ends[1]);
}

static int open_as_a_child_would(int fd) {
  char name[32];
  snprintf(name, sizeof(name), "/dev/fd/%d", fd);
  assert_true(closes_on_exec(fd));
  const int own = open(name, O_RDONLY | O_CLOEXEC);
  close(fd);
  return own;
}

TEST(two_children_each_read_a_nameless_file_from_its_start) {
  enum { COUNT = 20000 };
  FILE* const file = tmpfile();
  for (int i = 0; i < COUNT; ++i) {
    fwrite(&i, sizeof(i), 1, file);
  }
  fflush(file);
  const int readers[] = {open_as_a_child_would(platform_file_for_child(fileno(file))),
                         open_as_a_child_would(platform_file_for_child(fileno(file)))};
  for (size_t k = 0; k < COUNT_OF(readers); ++k) {
    static int found[COUNT + 1];
    assert_int_equal(read(readers[k], found, sizeof(found)), COUNT * sizeof(int));
    for (int i = 0; i < COUNT; ++i) {
      assert_int_equal(found[i], i);
    }
    close(readers[k]);
  }
  fclose(file);
}

TEST(a_sync_tells_whether_it_worked) {
  FILE* const file = tmpfile();
  assert_true(platform_sync(fileno(file)));
  fclose(file);
  assert_false(platform_sync(-1));
}

TEST(each_random_bit_takes_both_values) {
  uint32_t any = 0;
  uint32_t all = UINT32_MAX;
  for (int i = 0; i < 64; ++i) {
    const uint32_t bits = platform_random(0);
    any |= bits;
    all &= bits;
  }
  assert_int_equal(any, UINT32_MAX);
  assert_int_equal(all, 0);
}

TEST(the_cores_are_among_those_of_the_machine) {
  assert_between(platform_core_count(), 1, sysconf(_SC_NPROCESSORS_CONF));
}

enum { POSTS = 1000 };
static atomic_int taken;

static void* take_all(void* semaphore) {
  for (int i = 0; i < POSTS; ++i) {
    semaphore_take(semaphore);
    ++taken;
  }
  return NULL;
}

TEST(a_semaphore_lets_one_take_through_for_each_post) {
  Semaphore* const semaphore = semaphore_new();
  for (int i = 0; i < POSTS - 1; ++i) {
    semaphore_post(semaphore);
  }
  pthread_t thread;
  assert_int_equal(pthread_create(&thread, NULL, take_all, semaphore), 0);
  while (taken < POSTS - 1) {
    poll(NULL, 0, 1);
  }
  poll(NULL, 0, 10);
  assert_int_equal(taken, POSTS - 1);
  semaphore_post(semaphore);
  pthread_join(thread, NULL);

  for (int i = 0; i < 70000; ++i) { // More than a pipe holds, with nobody to take them
    semaphore_post(semaphore);
  }
  semaphore_free(semaphore);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_pipe_carries_bytes_and_stays_out_of_children),
      cmocka_unit_test(a_send_neither_waits_for_the_reader_nor_dies_with_it),
      cmocka_unit_test(two_children_each_read_a_nameless_file_from_its_start),
      cmocka_unit_test(a_sync_tells_whether_it_worked),
      cmocka_unit_test(each_random_bit_takes_both_values),
      cmocka_unit_test(the_cores_are_among_those_of_the_machine),
      cmocka_unit_test(a_semaphore_lets_one_take_through_for_each_post),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
