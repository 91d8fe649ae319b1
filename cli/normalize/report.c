// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The closing line: the level of the file, and what it took.

#include "normalize/report.h"

#include "progress/clock_text.h"

#include <string.h>

#define SILENT "silent or under -70 LUFS"

void report_left_alone(const char* name, Level level) {
  char harmless[1024];
  message_escape(harmless, sizeof(harmless), name);
  if (isfinite(level.lufs)) {
    fprintf(stderr, "%s: %.1f LUFS, true peak %.2f dBTP already, so it is left alone\n", harmless,
            level.lufs, level.peak_db);
  } else {
    fprintf(stderr, "%s: " SILENT ", so it is left alone\n", harmless);
  }
}

/// How far the highest peak came down, or 0 where that is not known.
static double limiting_of(const Track* track, Trial trial) {
  const bool is_known = trial.limits && (!track->limiter.exists || track->limiter.ends_chain);
  const double db = track->source.true_peak + trial.gain_db - trial.limit_db;
  return is_known && db > 0.0 ? ceil(10.0 * db) / 10.0 : 0.0;
}

static void print_means(const Track* track, Trial trial) {
  const double limiting_db = limiting_of(track, trial);
  const char* const limiter = track->limiter.exists       ? "the chain's limiter"
                              : track->shape.channels > 2 ? "'limiter_surround'"
                                                          : "'mastering'";
  if (track->limiter.exists && !track->limiter.ends_chain) {
    fprintf(stderr, "gain %+.2f dB into %s", trial.gain_db, limiter);
  } else if (limiting_db > 0.0) {
    fprintf(stderr, "gain %+.2f dB, up to %.1f dB of limiting by %s", trial.gain_db, limiting_db,
            limiter);
  } else {
    fprintf(stderr, "plain gain of %+.2f dB, no limiting", trial.gain_db);
  }
  if (trial.limits && track->has_dc && !track->limiter.exists) {
    fputs(", DC removed", stderr);
  }
}

static const char* output_name(const Track* track) {
  return strcmp(track->options.output, "-") == 0 ? "standard output" : track->options.output;
}

static void print_closing_line(const Track* track, const Search* search) {
  char name[1024];
  message_escape(name, sizeof(name), output_name(track));
  fprintf(stderr, "%s: %s, ", name, clock_text(track->written.seconds, 3).text);
  if (isfinite(search->task.source.lufs)) {
    fprintf(stderr, "%.1f LUFS, true peak %.2f dBTP; ", track->written_lufs,
            track->written.true_peak);
    print_means(track, search->trial);
  } else {
    fputs(SILENT ", so its level is left alone", stderr);
  }
  if (isfinite(track->written_lufs) && !isfinite(track->written.integrated)) {
    fputs("; under 400 ms, so its loudness is the mean over its length", stderr);
  }
  fputc('\n', stderr);
}

static void warn_of_heavy_limiting(const Track* track, const Search* search) {
  const double limiting_db = limiting_of(track, search->trial);
  const Level source = search->task.source;
  if (limiting_db > HEAVY_LIMITING_DB) {
    message_print(
        "%s: %.1f dB of limiting is likely to be heard as damage; a lower --loudness needs "
        "less, and %.0f needs none",
        output_name(track), limiting_db,
        floor(source.lufs + search->trial.limit_db - source.peak_db));
  }
}

bool track_check_trial(const Track* track, Trial trial, Error* error) {
  return replace_check(&track->output.audio,
                       &(Replacement){.limiting_db = limiting_of(track, trial)}, error);
}

void track_print_result(const Track* track, const Search* search) {
  print_closing_line(track, search);
  warn_of_heavy_limiting(track, search);
}

void track_print_remarks(const Track* track) {
  renderer_print_remarks(&track->renderer, &track->options);
  writer_print_remarks(track->output.writer);
}

bool track_deliver(Track* track, const Search* search, Job* job, Error* error) {
  if (!track_check_trial(track, search->trial, error) || !output_finish(&track->output, error)) {
    return false;
  }
  if (!writer_is_unheard(track->output.writer)) {
    job_lock(job);
    track_print_result(track, search);
    track_print_remarks(track);
    job_unlock(job);
  }
  return true;
}
