// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Zipper noise: what a slow curve of automation, read once a block, adds to a tone.

#include "headlines.h"
#include "peers.h"
#include "player.h"
#include "sections.h"
#include "signals.h"
#include "verdicts.h"

#include <string.h>

enum { FRAMES = 1 << 18, MAX_PEERS = 4, HEADLINE_BLOCK = 1024 };

static const double tone_hz = 1000.0;
static const uint32_t blocks[] = {512, HEADLINE_BLOCK, 2048};

typedef enum { IN_DB, AS_FACTOR, IN_HZ } Scale;

typedef struct {
  Candidate candidate; ///< It moves one control.
  Scale scale;
  bool filters; ///< Whether the tone goes through it, rather than coming from it.
} Automated;

typedef struct {
  const char* name;
  Automated ours;
  Automated peers[MAX_PEERS];
} Group;

static const Group groups[] = {
    {"gain",
     {{"limiter", "limiter", "", .moves = "gain"}, IN_DB, true},
     {{{"x42 dpl", X42 "dpl#stereo", "", .moves = "gain"}, IN_DB, true},
      {{"x42 balance", X42 "balance", "", .moves = "trim"}, IN_DB, true},
      {{"LSP limiter", LSP "limiter_stereo", "alr=0", .moves = "g_in"}, AS_FACTOR, true},
      {{"Calf limiter", CALF "Limiter", "", .moves = "level_in"}, AS_FACTOR, true}}},
    {"level",
     {{"sine", "sine", "freq=1000", .moves = "level"}, IN_DB, false},
     {{{"x42", X42 "testsignal", "mode=0", .moves = "reference"}, IN_DB, false},
      {{"LSP", LSP "oscillator_mono", "scm=2 freq=1000", .moves = "gain"}, AS_FACTOR, false}}},
    {"pitch",
     {{"sine", "sine", "", .moves = "freq"}, IN_HZ, false},
     {{{"LSP", LSP "oscillator_mono", "scm=2", .moves = "freq"}, IN_HZ, false}}},
};

/// Once a second, a pitch swings by 5 Hz and a level by 6 dB.
static double swing_at(Scale scale, size_t frame) {
  const double swing = sin(2.0 * M_PI * (double)frame / USUAL_RATE);
  const double db = 6.0 * swing - 6.0;
  if (scale == IN_HZ) {
    return tone_hz + 5.0 * swing;
  }
  return scale == IN_DB ? db : amplitude_of(db);
}

static double side_bands_db(const Automated* plugin, uint32_t block) {
  POOL_SCOPE;
  Conditions conditions = {USUAL_RATE, block, .moving = MOVING_NONE};
  if (plugin->filters) {
    conditions.input = signal_sine((size_t)2 * FRAMES, 0.01, tone_hz / USUAL_RATE, 0.0);
  }
  Player* const player = player_new(&plugin->candidate, conditions);
  const char* const symbol = plugin->candidate.moves;
  const Port* const port = plugin_port(player_rig(player)->plugin, symbol);
  // A swing that would leave the control's range moves up or down into it.
  const double shift = plugin->scale == IN_DB ? fmax(0.0, (double)port->minimum + 12.0) +
                                                    fmin(0.0, (double)port->maximum)
                                              : 0.0;
  float* const samples = pool_array((size_t)2 * FRAMES, sizeof(float));
  for (size_t frame = 0; frame < (size_t)2 * FRAMES; frame += block) {
    POOL_SCOPE;
    *rig_control(player_rig(player), symbol) = (float)(swing_at(plugin->scale, frame) + shift);
    memcpy(samples + frame, player_record(player, block).left, block * sizeof(float));
  }
  return spectrum_side_bands(rig_spectrum(player_rig(player), samples + FRAMES, FRAMES), tone_hz,
                             18.0);
}

/// Returns the figure for HEADLINE_BLOCK.
static double add_row(Table* table, Label name, const Automated* plugin) {
  double headline = (double)NAN;
  table_add(table, name);
  for (size_t i = 0; i < COUNT_OF(blocks); ++i) {
    const double db = side_bands_db(plugin, blocks[i]);
    table_figure(table, db);
    headline = blocks[i] == HEADLINE_BLOCK ? db : headline;
  }
  return headline;
}

static void add_group(Table* table, const Group* group) {
  const double ours =
      add_row(table, label("%s: %s", group->ours.candidate.name, group->name), &group->ours);
  const char* best_peer = "";
  double best = HUGE_VAL;
  for (size_t i = 0; i < MAX_PEERS && group->peers[i].candidate.name; ++i) {
    const char* const name = group->peers[i].candidate.name;
    const double theirs = add_row(table, label("- %s", name), &group->peers[i]);
    best_peer = theirs < best ? name : best_peer;
    best = fmin(best, theirs);
  }
  const Label what =
      label("%s: zipper noise of a moving %s", group->ours.candidate.name, group->name);
  headline_quality(what, ours, best_peer, best);
  verdict_compare(label("%s, dB", what.text), ours, best_peer, best);
  verdict_at_most(QUALITY_TARGET, label("%s, dB", what.text), ours, -66.0);
}

void section_zipper(void) {
  Table* const table = table_new(
      "Zipper noise",
      "A level swings by 6 dB or a pitch by 5 Hz, once a second, and is read once a block.\n"
      "The power more than 18 Hz from a tone of 1 kHz, in dB, by block length.",
      "<plugin|512|1024|2048");
  for (size_t i = 0; i < COUNT_OF(groups); ++i) {
    add_group(table, &groups[i]);
  }
  table_finish(table);
}
