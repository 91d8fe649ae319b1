// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Work on a second core: the pipeline itself, and the codecs and the resampler that use it.

#include "base/counts.h"
#include "base/pipeline.h"
#include "base/threads.h"
#include "check.h"
#include "clip.h"
#include "platform/command.h"
#include "pool.h"

#include <soxr.h>
#include <string.h>

/// Enough to go round the slots more than once.
enum { FRAMES = 80000, ROUNDS = 2000 };

typedef struct {
  Pipeline pipeline;
  uint64_t slots[PIPELINE_SLOTS];
  uint64_t sum;
  pthread_t caller;
  size_t slots_elsewhere; ///< That another thread has worked on
} RunningSum;

static void add_slot(void* context, size_t slot) {
  RunningSum* const job = context;
  job->sum += job->slots[slot];
  job->slots[slot] = job->sum;
  job->slots_elsewhere += !pthread_equal(pthread_self(), job->caller);
}

/// Checks the sums of 1, 2, 3 and so on, and leaves some slots pending.
static size_t slots_elsewhere(bool worth_a_thread) {
  RunningSum job = {.pipeline = {.work = add_slot, .context = &job}, .caller = pthread_self()};
  uint64_t collected = 0;
  for (uint64_t n = 1; n <= ROUNDS; ++n) {
    while (pipeline_pending(&job.pipeline) == PIPELINE_SLOTS ||
           (n % 16 == 0 && pipeline_has_result(&job.pipeline))) {
      ++collected;
      assert_int_equal(job.slots[pipeline_collect(&job.pipeline)], collected * (collected + 1) / 2);
    }
    job.slots[pipeline_vacant_slot(&job.pipeline)] = n;
    pipeline_submit(&job.pipeline, worth_a_thread);
  }
  pipeline_close(&job.pipeline);
  return job.slots_elsewhere;
}

TEST(slots_come_back_in_order_from_a_thread_only_if_it_has_a_core_and_a_use) {
  const size_t cores = platform_core_count();
  assert_true(cores == 1 ? slots_elsewhere(true) == 0
                         : slots_elsewhere(true) >= ROUNDS - PIPELINE_SLOTS);
  assert_int_equal(slots_elsewhere(false), 0);
  cores_claim(cores);
  const size_t while_busy = slots_elsewhere(true);
  cores_release(cores);
  assert_int_equal(while_busy, 0);
}

static Clip through_codec(Clip clip, Format format, size_t busy_cores) {
  Error error = {0};
  Clip decoded = {0};
  cores_claim(busy_cores);
  const bool is_written = clip_write(clip, "out", format, 1000, NULL, &error);
  cores_release(busy_cores);
  assert_true(is_written && clip_read("out", 0, 1024, &decoded, &error));
  return decoded;
}

TEST(each_codec_gives_the_same_audio_with_a_thread_and_without) {
  const Clip clip = clip_tones(48000, 2, DEPTH_16, FRAMES, 0.5);
  static const Format formats[] = {FORMAT_FLAC, FORMAT_MP3, FORMAT_OGG, FORMAT_OPUS};
  for (size_t i = 0; i < COUNT_OF(formats); ++i) {
    check_case("%s", format_name(formats[i]));
    const Clip beside = through_codec(clip, formats[i], 0);
    assert_near(clip_difference(beside, through_codec(clip, formats[i], platform_core_count())), 0,
                0);
    assert_at_most(clip_difference(beside, clip), 0.25);
  }
}

TEST(a_full_disk_is_reported_while_the_codec_is_at_work) {
  Error error = {0};
  assert_false(clip_write(clip_tones(48000, 2, DEPTH_24, (size_t)5 * FRAMES, 0.5), "/dev/full",
                          FORMAT_FLAC, 1024, NULL, &error));
  assert_non_null(strstr(error.message, "free some space"));
}

TEST(a_resampled_file_is_what_libsoxr_makes_of_it_in_one_call) {
  const Clip clip = clip_tones(32000, 1, DEPTH_FLOAT, FRAMES, 0.5);
  clip_witness_write(clip, "in.wav", SF_FORMAT_WAV | SF_FORMAT_FLOAT);
  const soxr_quality_spec_t quality = soxr_quality_spec(SOXR_VHQ, SOXR_LINEAR_PHASE);
  FOR_EACH(rate, 8000, 44100, 96000) {
    const Clip whole = clip_silence((uint32_t)rate, 1, DEPTH_FLOAT, FRAMES * (size_t)rate / 32000);
    assert_null(soxr_oneshot(32000, rate, 1, clip.left, FRAMES, NULL, whole.left, whole.frames,
                             NULL, NULL, &quality, NULL));
    memcpy(whole.right, whole.left, whole.frames * sizeof(float));
    Error error = {0};
    Clip read = {0};
    assert_true(clip_read("in.wav", (uint32_t)rate, 777, &read, &error));
    assert_near(clip_difference(read, whole), 0, 0);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(slots_come_back_in_order_from_a_thread_only_if_it_has_a_core_and_a_use),
      scratch_test(each_codec_gives_the_same_audio_with_a_thread_and_without),
      scratch_test(a_full_disk_is_reported_while_the_codec_is_at_work),
      scratch_test(a_resampled_file_is_what_libsoxr_makes_of_it_in_one_call),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
