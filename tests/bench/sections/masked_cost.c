// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The CPU time of the mastering limiter's masked style, which depends on how much it has to do.

#include "damage.h"
#include "limiter_trial.h"
#include "peers.h"
#include "signals.h"
#include "timing.h"
#include "verdicts.h"

static const Candidate masked = {"masked", "mastering", .settings = "style=1"};
static const Candidate dpl = {"x42 dpl", X42 "dpl#stereo", .settings = "threshold=-1 truepeak=1"};

/// Music at this level comes out at about -9 LUFS.
static const double driven_lufs = -8.0;

static void add_music(Table* table, const Sound* songs, size_t count) {
  double ours = 0.0;
  double theirs = 0.0;
  double clipper = 0.0;
  for (size_t i = 0; i < count; ++i) {
    const double gain = amplitude_of(driven_lufs - loudness_of(songs[i], MUSIC_RATE));
    const Conditions conditions = {MUSIC_RATE, USUAL_BLOCK,
                                   .input = sound_scale(sound_copy(songs[i]), gain)};
    Timing timings[] = {timing_of(&masked, conditions), timing_of(&dpl, conditions)};
    time_in_turn(timings, COUNT_OF(timings));
    double ns = 0.0;
    through_apsyclip(conditions.input, &ns);
    ours += timings[0].ns / (double)count;
    theirs += timings[1].ns / (double)count;
    clipper += ns / (double)count;
  }
  table_text(table, "masked style on music, ns a frame");
  table_figure(table, ours);
  table_text(table, "x42 dpl, the same");
  table_figure(table, theirs);
  table_text(table, "ffmpeg's apsyclip alone, the same");
  table_figure(table, clipper);
  verdict_at_least(SPEED_TARGET, label("masked: times faster than x42 dpl"), theirs / ours, 1.0);
  verdict_at_least(GOAL, label("masked: times faster than x42 dpl"), theirs / ours, 3.0);
  verdict_at_least(SPEED_TARGET, label("masked: times faster than apsyclip"), clipper / ours, 10.0);
}

/// A steady level belongs to the gain, so bursts are what keeps the canceller busiest.
static void add_slowest_block(Table* table, double rate) {
  enum { FRAMES = 1 << 17, BLOCK = 64 };
  const Sound noise = signal_noise(FRAMES, amplitude_of(36.0), 1);
  sound_scale(sound_from(noise, FRAMES / 2), 0.0);
  const double percent = 1e-4 * slowest_block_us(&masked, rate, noise) * rate / BLOCK;
  table_add(table, label("slowest block of 64 at %g kHz, %% of its period", rate / 1000.0));
  table_figure(table, percent);
  verdict_at_most(SPEED_TARGET, label("masked: slowest block at %g kHz, %%", rate / 1000.0),
                  percent, 25.0);
}

void add_masked_cost(const Sound* songs, size_t count) {
  Table* const table =
      table_new("The masked style's cost",
                "The music is at -8 LUFS. The slowest block is on bursts of noise at +36 dB.",
                "<measure|CPU time");
  add_music(table, songs, count);
  FOR_EACH(rate, 8000, 48000, 384000) {
    add_slowest_block(table, rate);
  }
  table_finish(table);
}
