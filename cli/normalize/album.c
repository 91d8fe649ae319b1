// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// One search for many tracks, in which a trial is a pass over each.
//
// What a trial writes waits on the disk, closed, so a long album needs no more open files than a
// short one. The files of the trial that succeeds are put in place together.

#include "base/arena.h"
#include "normalize/normalize.h"
#include "normalize/report.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  Track track;
  AudioShape input; ///< With no rate if it cannot be joined to another
  bool has_failed;
  bool has_remarked;
} AlbumEntry;

typedef struct {
  Search search;
  Findings findings;
  size_t failures;
  size_t count;
  AlbumEntry* entries; ///< One for each track, like the next two
  Piece* pieces;
  Sink** written;
} Album;

/// Only a whole file whose length is sure has a place in a run.
static AudioShape joinable_shape(const Track* track) {
  const Options* const options = &track->options;
  const Plan* const plan = &track->renderer.plan;
  if (!track->input.can_reopen || reader_warning(track->input.reader) || options->length_s > 0.0 ||
      plan->first_frame > 0 || plan->fade_in_frames > 0 || plan->fade_out_frames > 0) {
    return (AudioShape){0};
  }
  Reader* const reader =
      reader_open(options->input, (ReaderOptions){.skips_metadata = true}, &(Error){0});
  const AudioShape shape = reader ? reader_shape(reader) : (AudioShape){0};
  reader_close(reader);
  const bool is_sure = shape.rate >= OPTIONS_MIN_RATE && shape.rate <= OPTIONS_MAX_RATE &&
                       fabs((double)shape.frames * track->shape.rate / shape.rate -
                            (double)track->shape.frames) < 1.0;
  return is_sure ? shape : (AudioShape){0};
}

static bool analyse(Album* album, AlbumEntry* entry, Job* job, Error* error) {
  Track* const track = &entry->track;
  if (!track_analyse(track, job, &album->findings, error)) {
    return false;
  }
  entry->input = joinable_shape(track);
  const Replacement replacement = output_replacement(&track->output);
  return replace_check(&track->output.audio, &replacement, error);
}

static bool try_gain(Album* album, size_t index, Job* job, Error* error) {
  AlbumEntry* const entry = &album->entries[index];
  Track* const track = &entry->track;
  if (!track_try(track, album->search.trial, job, &album->findings, error) ||
      (track->output.writer && !output_seal(&track->output, error))) {
    return false;
  }
  if (track->output.writer) {
    if (!entry->has_remarked) {
      job_lock(job);
      track_print_remarks(track);
      job_unlock(job);
    }
    entry->has_remarked = true;
    album->written[index] = writer_take_sink(track->output.writer);
  }
  return true;
}

static void discard(Album* album, size_t index) {
  sink_close(album->written[index]);
  album->written[index] = NULL;
}

static void fail_entry(Album* album, size_t index, const Error* error) {
  error_report(error);
  discard(album, index);
  album->entries[index].has_failed = true;
  ++album->failures;
}

static void run_entry(void* context, size_t index, Job* job) {
  Album* const album = context;
  AlbumEntry* const entry = &album->entries[index];
  Error error = {0};
  discard(album, index);
  if (!entry->has_failed && !(entry->track.is_analysed ? try_gain(album, index, job, &error)
                                                       : analyse(album, entry, job, &error))) {
    job_lock(job);
    fail_entry(album, index, &error);
    job_unlock(job);
  }
  track_rest(&entry->track);
}

static bool check_failures(const Album* album, Error* error) {
  const OutputTarget* const first = &album->entries[0].track.output.audio;
  if (album->failures > 0 &&
      !replace_check(first, &(Replacement){.failed_tracks = album->failures}, error)) {
    return error_prefix(error, "%zu of %zu files failed: ", album->failures, album->count);
  }
  return album->failures < album->count || batch_conclude(album->count, 0, error);
}

static bool run_round(Album* album, Error* error) {
  memset(&album->findings, 0, sizeof(album->findings));
  batch_run(album->count, album->entries[0].track.options.jobs, run_entry, album);
  return check_failures(album, error);
}

static bool check_trial(Album* album, Error* error) {
  for (size_t i = 0; i < album->count; ++i) {
    Error refusal = {0};
    if (!album->entries[i].has_failed &&
        !track_check_trial(&album->entries[i].track, album->search.trial, &refusal)) {
      fail_entry(album, i, &refusal);
    }
  }
  return check_failures(album, error);
}

/// The tracks of a run share one offset and one filter, which would otherwise step at each join.
static void join_run(Album* album, size_t first, size_t end) {
  const Track* const opening = &album->entries[first].track;
  uint64_t frames = 0;
  bool has_dc = false;
  for (size_t i = first; i < end; ++i) {
    const AlbumEntry* const entry = &album->entries[i];
    album->pieces[i] = (Piece){entry->track.options.input, entry->input.rate, frames,
                               frames + entry->input.frames, 0};
    frames += entry->input.frames;
    has_dc |= entry->track.has_dc;
  }
  for (size_t i = first; i < end; ++i) {
    Track* const track = &album->entries[i].track;
    album->pieces[i].run_end = frames;
    track->piece = &album->pieces[i];
    track->options.rate = 0;
    track->shape.frames = piece_frames_at(track->piece, track->shape.rate);
    track->has_dc = has_dc;
    memmove(track->dc, opening->dc, sizeof(track->dc));
  }
}

/// An offset that only some tracks have would be put into the others.
static bool may_join(const AlbumEntry* a, const AlbumEntry* b) {
  const float min_step = 1e-3f;
  bool is_alike =
      a->input.rate > 0 && a->input.rate == b->input.rate && route_is_straight(b->input, a->input);
  for (size_t channel = 0; channel < MAX_CHANNELS; ++channel) {
    is_alike &= fabsf(a->track.dc[channel] - b->track.dc[channel]) < min_step;
  }
  return is_alike;
}

static void join_tracks(Album* album) {
  for (size_t first = 0, end = 1; first < album->count; first = end++) {
    while (end < album->count && may_join(&album->entries[first], &album->entries[end])) {
      ++end;
    }
    if (end - first > 1) {
      join_run(album, first, end);
    }
  }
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

static bool deliver(Album* album, Error* error) {
  if (!check_trial(album, error)) {
    return false;
  }
  if (!sinks_commit(album->written, album->count, error)) {
    return error_append(error, "; no file of the album is replaced");
  }
  for (size_t i = 0; i < album->count; ++i) {
    if (album->written[i]) {
      track_print_result(&album->entries[i].track, &album->search);
    }
  }
  const Level level = level_sum_read(&album->findings.written);
  fprintf(stderr, "the album: %.1f LUFS, true peak %.2f dBTP\n", level.lufs, level.peak_db);
  return true;
}

static bool search_and_deliver(Album* album, Error* error) {
  if (!run_round(album, error)) {
    return false;
  }
  start_search(album);
  if (may_stay(album)) {
    report_left_alone("the album", album->search.task.source);
    return true;
  }
  join_tracks(album);
  if (!check_trial(album, error)) {
    return false;
  }
  SearchStatus status = SEARCH_GOES_ON;
  while (status == SEARCH_GOES_ON) {
    if (!run_round(album, error)) {
      return false;
    }
    status = search_take(&album->search, level_sum_read(&album->findings.dry).lufs,
                         level_sum_read(&album->findings.written), error);
  }
  return status == SEARCH_SUCCEEDED ? deliver(album, error) : error_prefix(error, "the album: ");
}

bool normalize_album(const Options* renders, size_t count, Error* error) {
  Arena arena = {0};
  Album album = {.count = count,
                 .entries = arena_array(&arena, count, sizeof(AlbumEntry)),
                 .pieces = arena_array(&arena, count, sizeof(Piece)),
                 .written = arena_array(&arena, count, sizeof(Sink*))};
  if (arena.exhausted) {
    arena_free(&arena);
    return error_no_memory(error);
  }
  for (size_t i = 0; i < count; ++i) {
    album.entries[i].track = (Track){.options = renders[i],
                                     .use = INPUT_REPEATED_LEAN,
                                     .output = output_new(&renders[i], BY_NORMALIZE)};
  }
  const bool done =
      search_and_deliver(&album, error) && batch_conclude(count, count - album.failures, error);
  for (size_t i = 0; i < count; ++i) {
    discard(&album, i);
    track_close(&album.entries[i].track);
  }
  arena_free(&arena);
  return done;
}
