// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "browser/disk_job.h"

#include <pthread.h>
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>

struct DiskJob {
  DiskTask task;
  void* data;
  atomic_bool has_one_owner; ///< Set by the first of thread and editor to let go. The other frees
};

static void release(DiskJob* job) {
  if (atomic_exchange(&job->has_one_owner, true)) {
    job->task.discard(job->data);
    free(job);
  }
}

static void* run(void* argument) {
  DiskJob* const job = argument;
  job->task.work(job->data, &job->has_one_owner);
  release(job);
  return NULL;
}

/// Returns an errno, or 0. The thread takes no signals, which are the host's.
static int start_thread(DiskJob* job) {
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  pthread_t thread;
  const int error = pthread_create(&thread, NULL, run, job);
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  if (!error) {
    pthread_detach(thread);
  }
  return error;
}

DiskJob* disk_job_start(DiskTask task, void* data, int* error) {
  DiskJob* const job = malloc(sizeof(*job));
  if (!job) {
    task.discard(data);
    return NULL;
  }
  job->task = task;
  job->data = data;
  atomic_init(&job->has_one_owner, false);
  const int failure = start_thread(job);
  if (failure) {
    *error = failure;
    atomic_store(&job->has_one_owner, true);
  }
  return job;
}

void* disk_job_take(DiskJob** job) {
  if (!*job || !atomic_load(&(*job)->has_one_owner)) {
    return NULL;
  }
  void* const data = (*job)->data;
  free(*job);
  *job = NULL;
  return data;
}

void disk_job_cancel(DiskJob** job) {
  if (*job) {
    release(*job);
    *job = NULL;
  }
}
