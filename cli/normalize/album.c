// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// One search for many tracks, in which a trial is a pass over each.
//
// What a trial writes is discarded, and the one that succeeds is run again. So a long album needs
// no more memory, open files or disk than a short one.

#include "normalize/normalize.h"
#include "normalize/report.h"

#include <stdlib.h>
#include <string.h>

typedef enum { ROUND_SURVEY, ROUND_TRIAL, ROUND_DELIVERY } Round;

typedef struct {
  Track track;
  bool has_failed;
} Entry;

typedef struct {
  Round round;
  Search search;
  Findings findings;
  size_t failures;
  size_t count;
  Entry entries[];
} Album;

static bool run_track(Album* album, Track* track, Job* job, Error* error) {
  if (album->round == ROUND_SURVEY) {
    return track_survey(track, job, &album->findings, error);
  }
  return track_try(track, album->search.trial, job, &album->findings, error) &&
         (album->round == ROUND_TRIAL || track_deliver(track, &album->search, job, error));
}

static void run_entry(void* context, size_t index, Job* job) {
  Album* const album = context;
  Entry* const entry = &album->entries[index];
  Error error = {0};
  if (!entry->has_failed && !run_track(album, &entry->track, job, &error)) {
    job_lock(job);
    error_report(&error);
    entry->has_failed = true;
    ++album->failures;
    job_unlock(job);
  }
  track_rest(&entry->track);
}

/// Returns whether any track is left.
static bool run_round(Album* album, Round round) {
  album->round = round;
  memset(&album->findings, 0, sizeof(album->findings));
  batch_run(album->count, album->entries[0].track.options.jobs, run_entry, album);
  return album->failures < album->count;
}

static void start_search(Album* album) {
  SearchTask task = track_task(&album->entries[0].track, level_sum_read(&album->findings.dry));
  for (size_t i = 0; i < album->count; ++i) {
    task.is_lossy |= format_is_lossy(album->entries[i].track.format);
  }
  search_start(&album->search, &task);
}

static bool may_stay(const Album* album) {
  for (size_t i = 0; i < album->count; ++i) {
    if (!album->entries[i].has_failed && !album->entries[i].track.may_stay) {
      return false;
    }
  }
  return search_is_needless(&album->search.task);
}

/// A track that fails is no failure here.
static bool search_and_deliver(Album* album, Error* error) {
  if (!run_round(album, ROUND_SURVEY)) {
    return true;
  }
  start_search(album);
  if (may_stay(album)) {
    report_left_alone("the album", album->search.task.source);
    return true;
  }
  SearchStatus status = SEARCH_GOES_ON;
  while (status == SEARCH_GOES_ON && run_round(album, ROUND_TRIAL)) {
    status = search_take(&album->search, level_sum_read(&album->findings.dry).lufs,
                         level_sum_read(&album->findings.written), error);
  }
  if (status == SEARCH_FAILED) {
    return error_prefix(error, "the album: ");
  }
  if (run_round(album, ROUND_DELIVERY)) {
    const Level level = level_sum_read(&album->findings.written);
    fprintf(stderr, "the album: %.1f LUFS, true peak %.2f dBTP\n", level.lufs, level.peak_db);
  }
  return true;
}

bool normalize_album(const Options* renders, size_t count, Error* error) {
  Album* const album = calloc(1, sizeof(Album) + count * sizeof(Entry));
  if (!album) {
    return error_no_memory(error);
  }
  album->count = count;
  for (size_t i = 0; i < count; ++i) {
    album->entries[i].track = (Track){.options = renders[i], .use = INPUT_REPEATED_LEAN};
  }
  const bool done =
      search_and_deliver(album, error) && batch_conclude(count, count - album->failures, error);
  for (size_t i = 0; i < count; ++i) {
    track_close(&album->entries[i].track);
  }
  free(album);
  return done;
}
