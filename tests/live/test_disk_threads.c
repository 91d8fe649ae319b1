// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The ring, and the disk's threads behind it, with the test as the audio thread. A named pipe
// stands for a disk that stalls: a block that waited for it would hang the test.

#include "child.h"
#include "levels.h"
#include "live/live_chain.h"
#include "media/write/quantise.h"
#include "scratch.h"
#include "takes.h"

#include <fcntl.h>
#include <pthread.h>
#include <sched.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { RATE = 8000, BLOCK = 250, NUMBERS = 100000 };

static void* count_up(void* ring) {
  for (size_t number = 0; number < NUMBERS; ++number) {
    size_t* slot = NULL;
    while (!(slot = ring_back(ring))) {
      sched_yield();
    }
    *slot = number;
    ring_push(ring);
  }
  return NULL;
}

TEST(a_ring_passes_every_slot_in_order_while_its_counts_wrap) {
  Ring ring;
  assert_true(ring_init(&ring, 1000, sizeof(size_t)));
  ring.pushed = ring.popped = SIZE_MAX - NUMBERS / 2;
  pthread_t producer;
  assert_int_equal(pthread_create(&producer, NULL, count_up, &ring), 0);
  size_t wrong = 0;
  for (size_t number = 0; number < NUMBERS; ++number) {
    const size_t* slot = NULL;
    while (!(slot = ring_front(&ring))) {
      sched_yield();
    }
    wrong += *slot != number;
    ring_pop(&ring);
  }
  pthread_join(producer, NULL);
  assert_int_equal(wrong, 0);
  assert_null(ring_front(&ring));
  ring_free(&ring);
}

/// Runs the block of `sound` at which the chain stands, in place.
static void run_block(LiveChain* chain, Sound sound) {
  const Sound block = sound_part(sound, chain->position, BLOCK);
  memcpy(chain->samples[0], block.left, sizeof(float[BLOCK]));
  memcpy(chain->samples[1], block.right, sizeof(float[BLOCK]));
  live_chain_run(chain, BLOCK);
  memcpy(block.left, chain->samples[0], sizeof(float[BLOCK]));
  memcpy(block.right, chain->samples[1], sizeof(float[BLOCK]));
}

TEST(a_recording_has_silence_just_where_a_drop_out_is_reported) {
  const Sound input = takes_noise((size_t)100 * RATE, 1);
  assert_int_equal(mkfifo("stalled", 0600), 0);
  const int stalled = open("stalled", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  Error error = {0};
  const WriterSetup file = {.format = FORMAT_RAW,
                            .shape = {RATE, 2, DEPTH_FLOAT, FRAMES_UNKNOWN, 0}};
  Writer* const writer = writer_create("stalled", &file, &error);
  Engine engine = {0};
  const LiveSetup setup = {&engine, .passes_overs = true,
                           .writer = disk_writer_open(writer, NULL, file.shape, RATE, &error)};
  LiveChain chain = {0};
  assert_true(
      live_chain_open(&chain, setup, (AudioShape){.rate = RATE, .channels = 2}, BLOCK, &error));

  while (chain.position < (size_t)20 * RATE) {
    run_block(&chain, input);
  }
  const pid_t disk = child_start(NULL, "cp stalled take.raw", "log");
  for (int naps = 0; chain.dropouts.current.frames > 0; ++naps) {
    child_nap(naps);
    run_block(&chain, input);
  }
  assert_true(disk_writer_finish(setup.writer, &error) && writer_finish(writer, &error));
  writer_close(writer);
  assert_int_equal(child_wait(disk), 0);
  close(stalled);

  uint64_t lost_frames = 0;
  for (Dropout dropout; dropout_log_take(&chain.dropouts, &dropout);) {
    assert_at_least(dropout.position, 4 * RATE);
    memset(input.left + dropout.position, 0, dropout.frames * sizeof(float));
    memset(input.right + dropout.position, 0, dropout.frames * sizeof(float));
    lost_frames += dropout.frames;
  }
  assert_at_least(lost_frames, RATE);
  takes_assert_same(cards_output("take.raw"), sound_part(input, 0, chain.position));
  live_chain_close(&chain);
}

TEST(a_resampled_lossy_recording_is_whole_and_stays_under_full_scale) {
  enum { FILE_RATE = 11025, FRAMES = 3 * RATE };
  const Sound input = sound_silence(FRAMES);
  for (size_t i = (size_t)2 * RATE; i < FRAMES; ++i) {
    input.left[i] = input.right[i] = i / 20 % 2 ? 1.0f : -1.0f;
  }
  Error error = {0};
  const WriterSetup file = {.format = FORMAT_OGG,
                            .shape = {FILE_RATE, 2, DEPTH_FLOAT, FRAMES_UNKNOWN, 0},
                            .is_recording = true};
  Writer* const writer = writer_create("take.ogg", &file, &error);
  StreamGuard* const guard = stream_guard_new(&file, CHUNK_FRAMES, &error);
  DiskWriter* const disk = disk_writer_open(writer, guard, file.shape, RATE, &error);
  assert_int_equal(disk_writer_put(disk, (Block){{input.left, input.right}, 2, FRAMES}), FRAMES);
  assert_true(disk_writer_finish(disk, &error) && writer_finish(writer, &error));
  stream_guard_free(guard);
  writer_close(writer);

  const Sound take = takes_read("take.ogg", FILE_RATE, 2);
  assert_int_equal(take.frames, 3 * FILE_RATE);
  assert_near(sample_peak(take.left, take.frames), 0.85, 0.15);
}

TEST(a_file_that_stalls_goes_on_where_it_was_after_a_reported_drop_out) {
  const Sound sound = takes_noise((size_t)3 * RATE, 2);
  takes_write_stereo("in.wav", RATE, sound);
  static const char script[] = "exec >stalled; head -c 150000 in.wav\n"
                               "until [ -e go ]; do sleep 0.02; done; tail -c +150001 in.wav\n";
  scratch_write("disk.sh", script, strlen(script));
  assert_int_equal(mkfifo("stalled", 0600), 0);
  const pid_t disk = child_start(NULL, "sh disk.sh", "log");
  Error error = {0};
  Engine engine = {0};
  const LiveSetup setup = {&engine, .passes_overs = true,
                           .reader = disk_reader_open("stalled", RATE, DISK_ONCE, &error)};
  assert_non_null(setup.reader);
  LiveChain chain = {0};
  assert_true(
      live_chain_open(&chain, setup, (AudioShape){.rate = RATE, .channels = 2}, BLOCK, &error));

  const Sound heard = sound_silence((size_t)100 * RATE);
  while (chain.position < (size_t)4 * RATE) {
    run_block(&chain, heard);
  }
  scratch_write("go", "", 0);
  for (int naps = 0; !live_chain_is_over(&chain); ++naps) {
    child_nap(naps);
    run_block(&chain, heard);
  }
  assert_true(disk_reader_finish(setup.reader, &error));
  disk_reader_close(setup.reader);
  assert_int_equal(child_wait(disk), 0);

  size_t played = 0;
  size_t lost = 0;
  for (Dropout dropout; dropout_log_take(&chain.dropouts, &dropout); lost += dropout.frames) {
    const size_t frames = dropout.position - lost - played;
    takes_assert_same(sound_part(heard, played + lost, frames), sound_part(sound, played, frames));
    played += frames;
  }
  assert_at_least(lost, RATE);
  takes_assert_same(takes_trim(sound_from(heard, played + lost)), sound_from(sound, played));
  live_chain_close(&chain);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_ring_passes_every_slot_in_order_while_its_counts_wrap),
      scratch_test(a_recording_has_silence_just_where_a_drop_out_is_reported),
      scratch_test(a_resampled_lossy_recording_is_whole_and_stays_under_full_scale),
      scratch_test(a_file_that_stalls_goes_on_where_it_was_after_a_reported_drop_out),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
