// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Whether a limiter's cost depends on its signal or its settings.

#include "sections.h"
#include "signals.h"
#include "timing.h"
#include "verdicts.h"

#include <string.h>

enum { LOOP_FRAMES = 3 << 15 }; // Two seconds

typedef enum {
  MUSIC,
  QUIET,
  NOISE,
  BASS,
  SWELL,
  DECAY,
  SILENCE,
  DENORMAL,
  SHORT_LOOKAHEAD,
  LONG_LOOKAHEAD,
  FAST_RELEASE,
  SLOW_RELEASE,
  LOAD_COUNT
} Load;

enum { SIGNAL_COUNT = DENORMAL + 1 };

typedef struct {
  Timing ours[LOAD_COUNT];
  Timing theirs[LOAD_COUNT]; ///< x42 dpl
} Field;

static const struct {
  const char* name;
  const char* settings;
} loads[LOAD_COUNT] = {
    {"music at +12 dB", ""},
    {"music under the ceiling", ""},
    {"noise at 0 dB RMS", ""},
    {"25 Hz at +6 dB", ""},
    {"ever higher samples", ""},
    {"ever lower samples", ""},
    {"silence", ""},
    {"1e-40, after a burst and two minutes of zeros", ""},
    {"music, look-ahead 0.25 ms", "lookahead=0.25"},
    {"music, look-ahead 10 ms", "lookahead=10"},
    {"music, release 1 ms", "release=1"},
    {"music, release 2000 ms", "release=2000"},
};

/// Two equal costs differ by up to this factor, by the noise in timing.
static const double no_slower = 1.1;

/// A steady slope is the worst case of one sliding maximum or another.
static Sound slope(double from, double to) {
  const Sound sound = sound_silence(LOOP_FRAMES);
  for (size_t i = 0; i < sound.frames; ++i) {
    sound.left[i] = sound.right[i] = (float)(from + (to - from) * (double)i / LOOP_FRAMES);
  }
  return sound;
}

static void make_signals(Sound signals[SIGNAL_COUNT]) {
  const Sound music = sound_part(signal_music(3.0, USUAL_RATE, 1), 0, LOOP_FRAMES);
  signals[MUSIC] = sound_scale(sound_copy(music), 4.0);
  signals[QUIET] = sound_scale(music, 0.25);
  signals[NOISE] = signal_noise(LOOP_FRAMES, 1.0, 1);
  signals[BASS] = signal_sine(LOOP_FRAMES, 2.0, 25.0 / USUAL_RATE, 0.0);
  signals[SWELL] = slope(1.0, 8.0);
  signals[DECAY] = slope(8.0, 1.0);
  signals[SILENCE] = signal_constant(LOOP_FRAMES, 0.0f);
  signals[DENORMAL] = signal_constant(LOOP_FRAMES, 1e-40f);
}

/// The mastering limiter times itself.
static Load load_count(const Comparison* comparison) {
  return strcmp(comparison->candidates[0].plugin, "mastering") == 0 ? SHORT_LOOKAHEAD : LOAD_COUNT;
}

static Timing timing_under(Load load, const Candidate* candidate,
                           const Sound signals[SIGNAL_COUNT]) {
  const Sound signal = signals[load <= DENORMAL ? load : MUSIC];
  const Timing timing =
      timing_of(candidate, (Conditions){USUAL_RATE, USUAL_BLOCK, .input = signal});
  Player* const player = timing.players[0];
  rig_set(player_rig(player), "%s", loads[load].settings);
  if (load == DENORMAL) {
    player_feed(player, signals[NOISE]);
    player_play(player, USUAL_RATE / USUAL_BLOCK);
    player_feed(player, signals[SILENCE]);
    player_play(player, 120 * USUAL_RATE / USUAL_BLOCK);
    player_feed(player, signal);
  }
  return timing;
}

static void evaluate(const Comparison* comparison, const Timing ours[LOAD_COUNT]) {
  const char* const name = comparison_name(comparison);
  double dearest = 0.0;
  for (Load load = 0; load < DENORMAL; ++load) {
    dearest = worse(dearest, ours[load].ns);
  }
  if (load_count(comparison) == LOAD_COUNT) {
    verdict_at_most(SPEED_TARGET, label("%s: look-ahead 10 ms over 0.25 ms", name),
                    ours[LONG_LOOKAHEAD].ns / ours[SHORT_LOOKAHEAD].ns, no_slower);
  }
  verdict_at_most(SPEED_TARGET, label("%s: dearest signal over music", name),
                  dearest / ours[MUSIC].ns, no_slower);
  verdict_at_most(SPEED_TARGET, label("%s: denormals over music", name),
                  ours[DENORMAL].ns / ours[MUSIC].ns, no_slower);
}

static void line_up(Field* field, const Comparison* comparison, const Sound signals[SIGNAL_COUNT]) {
  for (Load load = 0; load < load_count(comparison); ++load) {
    field->ours[load] = timing_under(load, &comparison->candidates[0], signals);
    if (load <= DENORMAL) {
      field->theirs[load] = timing_under(load, &comparison->candidates[1], signals);
    }
  }
}

static void add_rows(Table* table, const Comparison* comparison, const Field* field) {
  for (Load load = 0; load < load_count(comparison); ++load) {
    table_text(table, load == 0 ? comparison_name(comparison) : "");
    table_text(table, loads[load].name);
    table_figure(table, field->ours[load].ns);
    table_figure(table, field->theirs[load].ns);
    verdict_compare(label("%s, %s: ns a frame", comparison_name(comparison), loads[load].name),
                    field->ours[load].ns, comparison->candidates[1].name, field->theirs[load].ns);
  }
}

void section_limiter_cost(void) {
  Sound signals[SIGNAL_COUNT];
  make_signals(signals);
  const Comparison* comparisons[MAX_COMPARISONS];
  Field* const fields = pool_array(MAX_COMPARISONS, sizeof(Field));
  size_t count = 0;
  FOR_EACH_COMPARISON(comparison) {
    if (comparison->job == JOB_LIMIT && comparison->target > 0.0) {
      line_up(&fields[count], comparison, signals);
      comparisons[count++] = comparison;
    }
  }
  time_in_turn((Timing*)fields, count * sizeof(Field) / sizeof(Timing));

  Table* const table = table_new("The limiter's cost by signal and setting",
                                 "CPU time in ns a frame.", "<plugin|<load|ours|x42 dpl");
  for (size_t i = 0; i < count; ++i) {
    add_rows(table, comparisons[i], &fields[i]);
    evaluate(comparisons[i], fields[i].ours);
  }
  table_finish(table);
}
