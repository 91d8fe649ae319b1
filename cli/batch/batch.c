// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A pool of threads that take indices in turn.

#include "batch/batch.h"

#include "base/counts.h"
#include "base/threads.h"
#include "platform/command.h"
#include "progress/progress.h"

enum { MAX_THREADS = 256 };

#define NO_INDEX SIZE_MAX

/// A thread, and the job that it has in hand.
struct Job {
  struct Batch* batch;
  pthread_t thread;
  size_t index;
  Progress progress;
  char label[64];
};

typedef struct Batch {
  JobFunction* function;
  void* context;
  size_t count;
  size_t next_index;
  pthread_mutex_t mutex;
  size_t thread_count;
  Job jobs[MAX_THREADS];
} Batch;

void job_lock(Job* job) {
  Batch* const batch = job->batch;
  pthread_mutex_lock(&batch->mutex);
  for (size_t i = 0; i < batch->thread_count; ++i) {
    progress_clear(&batch->jobs[i].progress);
  }
}

void job_unlock(Job* job) {
  pthread_mutex_unlock(&job->batch->mutex);
}

static bool take_index(Job* job) {
  Batch* const batch = job->batch;
  pthread_mutex_lock(&batch->mutex);
  progress_clear(&job->progress);
  job->index = batch->next_index < batch->count ? batch->next_index++ : NO_INDEX;
  pthread_mutex_unlock(&batch->mutex);
  return job->index != NO_INDEX;
}

static void* work(void* argument) {
  Job* const job = argument;
  while (take_index(job)) {
    job->batch->function(job->batch->context, job->index, job);
  }
  cores_release(1);
  return NULL;
}

void batch_run(size_t count, uint32_t threads, JobFunction* function, void* context) {
  Batch batch = {
      .function = function,
      .context = context,
      .count = count,
      .mutex = PTHREAD_MUTEX_INITIALIZER,
      .thread_count =
          at_most(threads ? threads : platform_core_count(), at_most(count, MAX_THREADS)),
  };
  for (size_t i = 0; i < MAX_THREADS; ++i) {
    batch.jobs[i] = (Job){.batch = &batch, .index = NO_INDEX};
  }
  cores_claim(batch.thread_count);
  size_t started = 1; // This thread works too, so the batch ends even if no other starts.
  while (started < batch.thread_count &&
         threads_start(&batch.jobs[started].thread, work, &batch.jobs[started])) {
    ++started;
  }
  cores_release(batch.thread_count - started);
  work(&batch.jobs[0]);
  for (size_t i = 1; i < started; ++i) {
    pthread_join(batch.jobs[i].thread, NULL);
  }
}

void job_begin_pass(Job* job, const char* activity, AudioShape shape) {
  Batch* const batch = job->batch;
  pthread_mutex_lock(&batch->mutex);
  progress_clear(&job->progress);
  if (batch->count > 1) {
    snprintf(job->label, sizeof(job->label), "%zu/%zu %s", job->index + 1, batch->count, activity);
  } else {
    snprintf(job->label, sizeof(job->label), "%s", activity);
  }
  job->progress = progress_start(stderr, shape);
  job->progress.label = job->label;
  pthread_mutex_unlock(&batch->mutex);
}

static bool is_oldest(const Job* job) {
  for (size_t i = 0; i < job->batch->thread_count; ++i) {
    if (job->batch->jobs[i].index < job->index) {
      return false;
    }
  }
  return true;
}

void job_advance(Job* job, uint64_t frames_done) {
  if (job->progress.is_terminal && pthread_mutex_trylock(&job->batch->mutex) == 0) {
    if (is_oldest(job)) {
      progress_update(&job->progress, frames_done);
    }
    pthread_mutex_unlock(&job->batch->mutex);
  }
}

bool batch_conclude(size_t count, size_t done, Error* error) {
  if (done == count) {
    return true;
  }
  *error = (Error){.status = STATUS_FAILURE};
  return count > 1 && error_fail(error, "%zu of %zu files failed", count - done, count);
}
