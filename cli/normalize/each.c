// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A search for each track. The trial that succeeds is the file.

#include "normalize/normalize.h"
#include "normalize/report.h"

#include <stdlib.h>
#include <string.h>

static bool search_and_deliver(Track* track, Job* job, Findings* findings, Error* error) {
  if (!track_survey(track, job, findings, error)) {
    return false;
  }
  const SearchTask task = track_task(track, level_sum_read(&findings->dry));
  if (track->may_stay && search_is_needless(&task)) {
    job_lock(job);
    report_left_alone(track->options.output, task.source);
    job_unlock(job);
    return true;
  }
  Search search;
  search_start(&search, &task);
  SearchStatus status = SEARCH_GOES_ON;
  while (status == SEARCH_GOES_ON) {
    memset(findings, 0, sizeof(*findings));
    if (!track_try(track, search.trial, job, findings, error)) {
      return false;
    }
    status = search_take(&search, level_sum_read(&findings->dry).lufs,
                         level_sum_read(&findings->written), error);
  }
  if (status == SEARCH_SUCCEEDED) {
    return track_deliver(track, &search, job, error);
  }
  if (track->limiter.exists && !track->limiter.ends_chain) {
    error_append(error, "; a limiter at the end of the chain would have a hold on all of it");
  }
  return track->options.input && error_prefix(error, "'%s': ", track->options.input);
}

static bool normalize_single(const Options* render, Job* job, Error* error) {
  Track track = {.options = *render, .use = INPUT_REPEATED};
  Findings* const findings = calloc(1, sizeof(Findings));
  const bool done =
      findings ? search_and_deliver(&track, job, findings, error) : error_no_memory(error);
  track_close(&track);
  free(findings);
  return done;
}

typedef struct {
  const Options* renders;
  size_t done;
  int status; ///< Of the last failure
} Files;

static void normalize_file(void* context, size_t index, Job* job) {
  Files* const files = context;
  Error error = {0};
  const bool done = normalize_single(&files->renders[index], job, &error);
  job_lock(job);
  if (done) {
    ++files->done;
  } else {
    files->status = error_report(&error);
  }
  job_unlock(job);
}

bool normalize_each(const Options* renders, size_t count, Error* error) {
  Files files = {.renders = renders};
  batch_run(count, renders[0].jobs, normalize_file, &files);
  const bool done = batch_conclude(count, files.done, error);
  if (!done && count == 1) {
    error->status = files.status;
  }
  return done;
}
