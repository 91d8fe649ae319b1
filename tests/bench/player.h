// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A candidate at work, run with as little hosting around it as LV2 allows. Players live in the
// pool.

#pragma once

#include "comparisons.h"
#include "rig.h"

enum { USUAL_RATE = 48000, USUAL_BLOCK = 256, LONGEST_BLOCK = 4096 };

typedef enum { MOVING_NONE, MOVING_MAIN, MOVING_ALL } Moving;

typedef struct {
  double rate;
  uint32_t block;
  int note;
  Moving moving; ///< Which controls take a new value in every block.
  bool baseline; ///< Whether ours are kept from their faster CPU path.
  Sound input;   ///< Played in a loop, so a whole number of blocks. Without frames: silence.
} Conditions;

typedef struct Player Player;

/// The comparison's usual note, at rest. Limiters get noise at 0 dB RMS, and modulated waves a
/// sine.
Conditions conditions_of(const Comparison* comparison);

double note_hz(int note);

Player* player_new(const Candidate* candidate, Conditions conditions);
Rig* player_rig(Player* player);
const Conditions* player_conditions(const Player* player);

/// Starts on another input, from its beginning.
void player_feed(Player* player, Sound input);

/// Runs, and drops the output.
void player_play(Player* player, size_t blocks);

/// Runs for at least that long, and returns the output. A mono plugin fills the left channel alone.
Sound player_record(Player* player, size_t frames);

/// Of the left channel, after a second in which to settle.
const Spectrum* player_spectrum(Player* player);
