// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// `measure` and `normalize` against ffmpeg's ebur128 and loudnorm filters; and their memory.

#include "headlines.h"
#include "pool.h"
#include "process_cost.h"
#include "scratch.h"
#include "sections.h"
#include "signals.h"
#include "song_file.h"
#include "verdicts.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { RATE = 44100, PIECE_SECONDS = 20, REPEATS = 3 };

#define FFMPEG "-nostdin -hide_banner -nostats "
#define LOUDNORM "loudnorm=I=-14:TP=-1:LRA=20"

/// The number after `key` in what the last program printed.
static double logged(const char* key) {
  const char* const log = pool_keep(scratch_read("log").bytes, free);
  const char* const index = strstr(log, key);
  return index ? strtod(index + strlen(key), NULL) : (double)NAN;
}

static ProcessCost loudnorm_twice(void) {
  const ProcessCost first =
      process_cost("ffmpeg", FFMPEG "-i song.wav -af " LOUDNORM ":print_format=json -f null -", 1);
  char arguments[512];
  snprintf(arguments, sizeof(arguments),
           FFMPEG "-i song.wav -af " LOUDNORM ":measured_I=%g:measured_TP=%g:measured_LRA=%g:"
                  "measured_thresh=%g:offset=%g -ar %d out.wav",
           logged("input_i\" : \""), logged("input_tp\" : \""), logged("input_lra\" : \""),
           logged("input_thresh\" : \""), logged("target_offset\" : \""), RATE);
  const ProcessCost second = process_cost("ffmpeg", arguments, 1);
  return (ProcessCost){first.cpu_seconds + second.cpu_seconds, first.seconds + second.seconds,
                       fmax(first.megabytes, second.megabytes)};
}

static ProcessCost add_row(Table* table, const char* name, ProcessCost cost) {
  table_text(table, name);
  table_figure(table, cost.cpu_seconds);
  table_figure(table, cost.megabytes);
  return cost;
}

void section_loudness(void) {
  assert_int_equal(scratch_enter(NULL), 0);
  {
    POOL_SCOPE;
    const Sound piece = sound_scale(signal_music(PIECE_SECONDS, RATE, 1), 0.5);
    song_file_write("song.wav", piece, RATE, 60 / PIECE_SECONDS);
    song_file_write("long.wav", piece, RATE, 600 / PIECE_SECONDS);
  }
  Table* const table = table_new(
      "Loudness", "Synthetic music in a 16-bit stereo WAV file at 44.1 kHz; the goal is -14 LUFS.",
      "<job|CPU, s|memory, MB");
  const ProcessCost measure = add_row(table, "measure, ten minutes",
                                      process_cost(BENCH_COMMAND, "measure long.wav", REPEATS));
  const ProcessCost ebur128 = add_row(
      table, "ffmpeg: ebur128 with true peak",
      process_cost("ffmpeg", FFMPEG "-v error -i long.wav -af ebur128=peak=true -f null -", 1));
  const ProcessCost normalize =
      add_row(table, "normalize, one minute",
              process_cost(BENCH_COMMAND, "normalize -o out.wav song.wav", REPEATS));
  const double limiting_db = logged("up to ");
  const ProcessCost loudnorm = add_row(table, "ffmpeg: loudnorm's two passes", loudnorm_twice());
  const ProcessCost ten_hours = add_row(
      table, "render --loudness, ten hours of mono at 8 kHz",
      process_cost(BENCH_COMMAND,
                   "render --loudness -23 -t 10:00:00 -r 8000 -c 1 -b 16 -o out.wav noise", 1));
  table_finish(table);
  scratch_leave(NULL);

  headline_cost(label("measure ten minutes, s"), measure.cpu_seconds, "ffmpeg's ebur128",
                ebur128.cpu_seconds);
  headline_cost(label("normalize a minute, s"), normalize.cpu_seconds, "ffmpeg's loudnorm",
                loudnorm.cpu_seconds);
  const double lead = loudnorm.cpu_seconds / normalize.cpu_seconds;
  verdict_at_least(SPEED_TARGET, label("measure: times faster than ebur128"),
                   ebur128.cpu_seconds / measure.cpu_seconds, 3.0);
  verdict_at_least(SPEED_TARGET, label("normalize: dB of limiting in that file"), limiting_db, 2.0);
  verdict_at_least(SPEED_TARGET, label("normalize: times faster than loudnorm"), lead, 5.0);
  verdict_at_least(GOAL, label("normalize: times faster than loudnorm"), lead, 12.0);
  verdict_at_most(SPEED_TARGET, label("loudness, ten hours: MB"), ten_hours.megabytes, 50.0);
}
