// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A search for each track. The trial that succeeds is the file.

#include "normalize/normalize.h"
#include "normalize/report.h"

#include <stdlib.h>
#include <string.h>

static bool search_and_deliver(Track* track, Job* job, Findings* findings, Error* error) {
  memset(findings, 0, sizeof(*findings));
  if (!track_analyse(track, job, findings, error)) {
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
  // Where the first trial limits heavily, no later one limits less.
  if (!track_check_trial(track, search.trial, error)) {
    return false;
  }
  SearchStatus status = SEARCH_GOES_ON;
  while (status == SEARCH_GOES_ON && !track->limiter_leaks) {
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
  track->limiter_leaks |= track->limiter.exists && search.trial_count == SEARCH_MAX_TRIALS;
  if (track->limiter.exists && !track->limiter.ends_chain) {
    error_append(error, "; a limiter at the end of the chain would have a hold on all of it");
  }
  return track->options.input && error_prefix(error, "'%s': ", track->options.input);
}

static bool normalize_single(const Options* render, const Output* output, Job* job, Error* error) {
  Findings* const findings = malloc(sizeof(Findings));
  if (!findings) {
    return error_no_memory(error);
  }
  Track track = {.options = *render, .use = INPUT_REPEATED, .output = *output};
  bool done = search_and_deliver(&track, job, findings, error);
  // A chain whose limiter does not hold the peaks is treated as one that has none.
  if (!done && track.limiter_leaks) {
    track.ignores_limiter = true;
    track.is_analysed = false;
    *error = (Error){0};
    done = search_and_deliver(&track, job, findings, error);
  }
  track_close(&track);
  free(findings);
  return done;
}

typedef struct {
  const Options* renders;
  Output* outputs;
  size_t done;
  int status; ///< Of the last failure
} Files;

static void normalize_file(void* context, size_t index, Job* job) {
  Files* const files = context;
  Error error = {0};
  const bool done = normalize_single(&files->renders[index], &files->outputs[index], job, &error);
  job_lock(job);
  if (done) {
    ++files->done;
  } else {
    files->status = error_report(&error);
  }
  job_unlock(job);
}

bool normalize_each(const Options* renders, size_t count, Replacer by, Error* error) {
  Files files = {.renders = renders, .outputs = calloc(count, sizeof(Output))};
  if (!files.outputs) {
    return error_no_memory(error);
  }
  for (size_t i = 0; i < count; ++i) {
    files.outputs[i] = output_new(&renders[i], by);
  }
  batch_run(count, renders[0].jobs, normalize_file, &files);
  free(files.outputs);
  const bool done = batch_conclude(count, files.done, error);
  if (!done && count == 1) {
    error->status = files.status;
  }
  return done;
}
