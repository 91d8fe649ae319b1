// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "browser/listing_job.h"

#include <pthread.h>
#include <signal.h>
#include <stdlib.h>

struct ListingJob {
  Listing* listing;
  bool follows_link;
  atomic_bool has_one_owner; ///< Set by the first of thread and editor to let go. The other frees
};

static void let_go(ListingJob* job) {
  if (atomic_exchange(&job->has_one_owner, true)) {
    listing_free(job->listing);
    free(job);
  }
}

static void* run(void* argument) {
  ListingJob* const job = argument;
  if (job->follows_link) {
    listing_follow_link(job->listing);
  }
  listing_read(job->listing, &job->has_one_owner);
  let_go(job);
  return NULL;
}

/// Returns an errno, or 0. The thread takes no signals, which are the host's.
static int start_thread(ListingJob* job) {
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

ListingJob* listing_job_start(const char* path, bool follows_link) {
  ListingJob* const job = malloc(sizeof(*job));
  Listing* const listing = calloc(1, sizeof(*listing));
  if (!job || !listing) {
    free(listing);
    free(job);
    return NULL;
  }
  listing_init(listing, path);
  job->listing = listing;
  job->follows_link = follows_link;
  atomic_init(&job->has_one_owner, false);
  const int error = start_thread(job);
  if (error) {
    listing->error = error;
    atomic_store(&job->has_one_owner, true);
  }
  return job;
}

Listing* listing_job_take(ListingJob** job) {
  if (!*job || !atomic_load(&(*job)->has_one_owner)) {
    return NULL;
  }
  Listing* const listing = (*job)->listing;
  free(*job);
  *job = NULL;
  return listing;
}

void listing_job_cancel(ListingJob** job) {
  if (*job) {
    let_go(*job);
    *job = NULL;
  }
}
