// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The command against SoX, writing ten minutes of 16-bit stereo to a file; its memory; and
// its time beside that of the codec or the resampler that it waits for.

#include "bare_codecs.h"
#include "child.h"
#include "headlines.h"
#include "process_cost.h"
#include "scratch.h"
#include "sections.h"
#include "signals.h"
#include "song_file.h"
#include "timing.h"
#include "verdicts.h"

#include <sys/wait.h>
#include <unistd.h>

enum { SINE, NINE_PAIRS, SOX, TEN_HOURS, CALL_COUNT, REPEATS = 3 };

/// On a shared machine, both cores are seldom free for a whole render.
enum { OVERLAP_REPEATS = 9 };

static const struct {
  const char* name;
  const char* program;
  const char* arguments;
} calls[CALL_COUNT] = {
    {"sine", BENCH_COMMAND, "render -o out.wav -t 10:00 -b 16 sine freq=1000 level=-1"},
    {"nine binaural pairs", BENCH_COMMAND, "render -o out.wav -t 10:00 -b 16 pairs.chain"},
    {"SoX: sine", "sox", "-n -r 48000 -c 2 -b 16 out.wav synth 10:00 sine 1000"},

    {"ten hours of binaural and noise, discarded", BENCH_COMMAND,
     "render -o /dev/null --format raw -t 10:00:00 -b 16 binaural noise color=pink"},
};

static void measure(ProcessCost costs[CALL_COUNT]) {
  assert_int_equal(scratch_enter(NULL), 0);
  assert_int_equal(symlink(BENCH_PRESETS "/nine-pairs.chain", "pairs.chain"), 0);
  for (size_t call = 0; call < CALL_COUNT; ++call) {
    costs[call] =
        process_cost(calls[call].program, calls[call].arguments, call == TEN_HOURS ? 1 : REPEATS);
  }
  scratch_leave(NULL);
}

static void compare_with_sox(void) {
  ProcessCost costs[CALL_COUNT];
  measure(costs);
  Table* const table =
      table_new("The command", "Ten minutes of dithered 16-bit stereo at 48 kHz, to a WAV file.",
                "<render|CPU, s|elapsed, s|memory, MB");
  for (size_t call = 0; call < CALL_COUNT; ++call) {
    table_text(table, calls[call].name);
    table_figure(table, costs[call].cpu_seconds);
    table_figure(table, costs[call].seconds);
    table_figure(table, costs[call].megabytes);
  }
  table_finish(table);

  const double sine = costs[SINE].cpu_seconds;
  const double sox = costs[SOX].cpu_seconds;
  headline_cost(label("render ten minutes of a sine, s"), sine, "SoX", sox);
  verdict_at_least(SPEED_TARGET, label("command, sine: times faster than SoX"), sox / sine, 5.0);
  verdict_at_most(SPEED_TARGET, label("command, nine pairs: time over the sine"),
                  costs[NINE_PAIRS].cpu_seconds / sine, 3.0);
  verdict_at_most(SPEED_TARGET, label("command, ten hours: MB"), costs[TEN_HOURS].megabytes, 50.0);
  verdict_compare(label("command, sine: MB"), costs[SINE].megabytes, "SoX", costs[SOX].megabytes);
  verdict_compare(label("command, sine: elapsed s"), costs[SINE].seconds, "SoX",
                  costs[SOX].seconds);
}

/// Each takes its library a second or two. A new file is written, as replacing one waits for the
/// disk.
static const struct {
  const char* name;
  const char* options;
  double (*bare)(Sound clip, int loops);
  int rate;
  int loops;
} overlaps[] = {
    {"to FLAC", "--format flac", bare_flac, BARE_RATE, 60},
    {"to MP3", "--format mp3", bare_mp3, BARE_RATE, 8},
    {"to Ogg Vorbis", "--format ogg", bare_vorbis, BARE_RATE, 8},
    {"to Opus", "--format opus", bare_opus, BARE_NEW_RATE, 8},
    {"from 44.1 to 48 kHz", "-r 48000", bare_resampler, BARE_RATE, 60},
};

/// Unlike process_cost(), it does not watch the child, and so leaves it both cores.
static double elapsed_seconds(const char* options) {
  const Label arguments = label("render -i in.wav -o out.wav %s limiter", options);
  const double start = clock_ns(CLOCK_MONOTONIC);
  int status = -1;
  waitpid(child_start(BENCH_COMMAND, arguments.text, "log"), &status, 0);
  const double seconds = 1e-9 * (clock_ns(CLOCK_MONOTONIC) - start);
  assert_int_equal(status, 0);
  unlink("out.wav");
  return seconds;
}

static void compare_with_libraries(void) {
  Table* const table = table_new(
      "The command beside its codecs",
      "Synthetic music in a 16-bit stereo WAV file, through the limiter. The command's elapsed time,\n"
      "and the CPU time of the library alone for the same audio and settings.",
      "<render|audio, s|elapsed, s|library, s|ratio");
  const Sound piece = sound_scale(signal_music(10.0, BARE_RATE, 1), 0.5);
  assert_int_equal(scratch_enter(NULL), 0);
  for (size_t i = 0; i < COUNT_OF(overlaps); ++i) {
    POOL_SCOPE;
    song_file_write("in.wav", piece, overlaps[i].rate, overlaps[i].loops);
    double elapsed = HUGE_VAL;
    double bare = HUGE_VAL;
    for (int repeat = 0; repeat < OVERLAP_REPEATS; ++repeat) {
      elapsed = fmin(elapsed, elapsed_seconds(overlaps[i].options));
      bare = fmin(bare, overlaps[i].bare(piece, overlaps[i].loops));
    }
    table_text(table, overlaps[i].name);
    table_figure(table, (double)piece.frames * overlaps[i].loops / overlaps[i].rate);
    table_figure(table, elapsed);
    table_figure(table, bare);
    table_figure(table, elapsed / bare);
    verdict_at_most(GOAL, label("command, %s: time over the library's", overlaps[i].name),
                    elapsed / bare, 1.1);
  }
  scratch_leave(NULL);
  table_finish(table);
}

void section_command(void) {
  compare_with_sox();
  compare_with_libraries();
}
