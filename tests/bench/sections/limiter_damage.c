// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What each limiter costs music when all are driven to the same loudness and true peak.

#include "damage.h"
#include "headlines.h"
#include "limiter_trial.h"
#include "limiting.h"
#include "peers.h"
#include "scratch.h"
#include "sections.h"
#include "verdicts.h"

#include <string.h>

// clang-format off
#define LSP_LIMITER(ms) \
  {"LSP 2x, " ms " ms", LSP "limiter_stereo", \
   .settings = "th=0.891251 boost=0 alr=0 ovs=2 lk=" ms " at=" ms " rt=" ms}
#define CALF_LIMITER(ms, release) \
  {"Calf 2x, " ms " ms, release " release, CALF "Limiter", \
   .settings = "limit=0.891251 auto_level=0 oversampling=2 attack=" ms " release=" release}
// clang-format on

/// RIVAL is the peer that does best with about as much pumping as our default.
enum { SMOOTHEST, USUAL, QUICKEST, MASKED, RIVAL, CLIPPER, FIRST_OTHER = RIVAL };

/// The peers have the settings at which they do best by this measure.
static const Candidate candidates[] = {
    {"mastering, character 0", "mastering", .settings = "character=0"},
    {"mastering", "mastering", .settings = ""},
    {"mastering, character 1", "mastering", .settings = "character=1"},
    {"mastering, masked", "mastering", .settings = "style=1"},
    CALF_LIMITER("5", "5"),
    {"ffmpeg's apsyclip, then mastering", "mastering", .settings = ""},
    CALF_LIMITER("10", "15"),
    {"x42 dpl, release 1", X42 "dpl#stereo", .settings = "threshold=-1 release=0.001 truepeak=1"},
    LSP_LIMITER("5"),
    {"limiter, release 1", "limiter", .settings = "release=1"},
};

static const double targets[] = {-11.0, -9.0};

enum { SONG_FRAMES = 1 << 18, SONG_COUNT = 4, CANDIDATE_COUNT = COUNT_OF(candidates) };
enum { OUR_LIMITER = CANDIDATE_COUNT - 1 };

static Sound limit(const void* candidate, double rate, Sound in) {
  return through(candidate, rate,
                 candidate == &candidates[CLIPPER] ? through_apsyclip(in, NULL) : in);
}

static Damage mean_damage(const Candidate* candidate, const Sound songs[SONG_COUNT], double lufs) {
  Damage sum = {0};
  for (size_t i = 0; i < SONG_COUNT; ++i) {
    const Damage damage = damage_at_loudness(limit, candidate, songs[i], MUSIC_RATE, lufs);
    sum.noise_to_mask_db += damage.noise_to_mask_db / SONG_COUNT;
    sum.pumping_db += damage.pumping_db / SONG_COUNT;
  }
  return sum;
}

/// Of 41 Hz and its octave at +6 dBFS, in the second of three seconds.
static double bass_distortion(const Candidate* candidate) {
  POOL_SCOPE;
  const Sound in = sound_silence((size_t)3 * MUSIC_RATE);
  for (size_t i = 0; i < in.frames; ++i) {
    const double turn = 2.0 * M_PI * 41.0 * (double)i / MUSIC_RATE;
    in.left[i] = in.right[i] = (float)((2.0 * sin(turn) + cos(2.0 * turn)) / 1.5);
  }
  const Sound loud = limit(candidate, MUSIC_RATE, in);
  const Sound quiet = limit(candidate, MUSIC_RATE, sound_scale(in, 0x1p-10));
  return residue_db(quiet.left + MUSIC_RATE, loud.left + MUSIC_RATE, MUSIC_RATE);
}

/// The figures depend on the music, so the bounds are against the rival's in the same run.
static void evaluate(const Damage damages[CANDIDATE_COUNT], double lufs) {
  verdict_at_least(QUALITY_TARGET,
                   label("mastering, %g LUFS: noise to mask under Calf's, dB", lufs),
                   damages[RIVAL].noise_to_mask_db - damages[USUAL].noise_to_mask_db, 1.8);
  verdict_at_most(QUALITY_TARGET, label("mastering, %g LUFS: pumping over Calf's, times", lufs),
                  damages[USUAL].pumping_db / damages[RIVAL].pumping_db, 0.95);
  verdict_at_most(QUALITY_TARGET, label("masked, %g LUFS: pumping over apsyclip's, times", lufs),
                  damages[MASKED].pumping_db / damages[CLIPPER].pumping_db, 0.8);
  verdict_at_most(QUALITY_TARGET, label("masked, %g LUFS: noise to mask over apsyclip's, dB", lufs),
                  damages[MASKED].noise_to_mask_db - damages[CLIPPER].noise_to_mask_db, 2.8);
  int defeats = 0;
  for (size_t ours = 0; ours < FIRST_OTHER; ++ours) {
    for (size_t other = FIRST_OTHER; other < CANDIDATE_COUNT; ++other) {
      // The clipper's chain has the gain style in it, so only the masked style is set against that.
      defeats += (other != CLIPPER || ours == MASKED) &&
                 damages[other].noise_to_mask_db < damages[ours].noise_to_mask_db &&
                 damages[other].pumping_db < damages[ours].pumping_db;
    }
  }
  verdict_at_most(QUALITY_TARGET, label("mastering, %g LUFS: others better in both", lufs), defeats,
                  0.0);
}

/// Each measure of the gain style beside the plugin that does best in it, whatever that does in the
/// other; and the masked style beside the clipper.
static void add_headlines(const Damage damages[CANDIDATE_COUNT], double lufs) {
  size_t cleanest = FIRST_OTHER;
  size_t steadiest = FIRST_OTHER;
  for (size_t i = CLIPPER + 1; i < OUR_LIMITER; ++i) {
    cleanest = damages[i].noise_to_mask_db < damages[cleanest].noise_to_mask_db ? i : cleanest;
    steadiest = damages[i].pumping_db < damages[steadiest].pumping_db ? i : steadiest;
  }
  headline_quality(label("mastering to %g LUFS: noise to mask", lufs),
                   damages[USUAL].noise_to_mask_db, candidates[cleanest].name,
                   damages[cleanest].noise_to_mask_db);
  headline_quality(label("mastering to %g LUFS: pumping", lufs), damages[USUAL].pumping_db,
                   candidates[steadiest].name, damages[steadiest].pumping_db);
  headline_quality(label("masked style to %g LUFS: noise to mask", lufs),
                   damages[MASKED].noise_to_mask_db, candidates[CLIPPER].name,
                   damages[CLIPPER].noise_to_mask_db);
  headline_quality(label("masked style to %g LUFS: pumping", lufs), damages[MASKED].pumping_db,
                   candidates[CLIPPER].name, damages[CLIPPER].pumping_db);
}

static bool mastering_is_chosen(void) {
  FOR_EACH_COMPARISON(comparison) {
    if (strcmp(comparison->candidates[0].plugin, "mastering") == 0) {
      return true;
    }
  }
  return false;
}

void section_limiter_damage(void) {
  if (!mastering_is_chosen()) {
    return;
  }
  assert_int_equal(scratch_enter(NULL), 0);
  const Sound songs[SONG_COUNT] = {
      signal_fade(read_song("introzik", 90, SONG_FRAMES), TAIL_FRAMES),
      signal_fade(read_song("frozen-mainzik-1p", 120, SONG_FRAMES), TAIL_FRAMES),
      signal_fade(read_song("frozen-mainzik-2p", 120, SONG_FRAMES), TAIL_FRAMES),
      signal_fade(sound_part(signal_music(6.0, MUSIC_RATE, 1), 0, SONG_FRAMES), TAIL_FRAMES)};
  Damage damages[COUNT_OF(targets)][CANDIDATE_COUNT];
  Table* const table = table_new(
      "Damage at the same loudness",
      "In dB, and lower is better: noise to mask and pumping at -11 and at -9 LUFS, as means over\n"
      "six seconds each of three recordings and a synthetic mix; and distortion of 41 + 82 Hz.",
      "<plugin|-11: noise|pumping|-9: noise|pumping|bass");
  for (size_t index = 0; index < CANDIDATE_COUNT; ++index) {
    table_text(table, candidates[index].name);
    for (size_t i = 0; i < COUNT_OF(targets); ++i) {
      damages[i][index] = mean_damage(&candidates[index], songs, targets[i]);
      table_add(table, label("%.1f", damages[i][index].noise_to_mask_db));
      table_add(table, label("%.2f", damages[i][index].pumping_db));
    }
    const double bass = bass_distortion(&candidates[index]);
    table_add(table, label("%.0f", bass));
    if (index == USUAL || index == MASKED) {
      verdict_at_most(QUALITY_TARGET,
                      label("%s: distortion of 41 + 82 Hz, dB", candidates[index].name), bass,
                      -100);
    }
  }
  table_finish(table);
  for (size_t i = 0; i < COUNT_OF(targets); ++i) {
    evaluate(damages[i], targets[i]);
    add_headlines(damages[i], targets[i]);
  }
  add_masked_cost(songs, SONG_COUNT);
  scratch_leave(NULL);
}
