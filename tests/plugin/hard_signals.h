// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Signals up to 20 kHz whose peaks between the samples are hard to hold. They are on the left.

#pragma once

#include "check.h"
#include "dice.h"
#include "signals.h"

#include <math.h>

enum { NOISE, CLICKS, BURSTS, CHIRP, TREBLE_PAIR, KINDS };

static inline Sound hard_signal(int kind, double rate, uint64_t seed) {
  enum { FRAMES = 28000 };
  Dice dice = {seed};
  const double turn = 2 * M_PI * dice_log_between(&dice, 500, 19000) / rate;
  const double treble = 2 * M_PI * dice_between(&dice, 15000, 19500) / rate;
  const double growth = log(1000.0) / FRAMES;
  const Sound sound = kind == NOISE ? signal_noise(FRAMES, 1, seed) : sound_silence(FRAMES);
  for (size_t i = 0; i < FRAMES && kind != NOISE; ++i) {
    const double n = (double)i;
    double sample = 2 * sin(turn * n) + 2 * sin(treble * n);
    if (kind == CLICKS) {
      sample = dice_below(&dice, 1500) == 0 ? dice_between(&dice, -8, 8) : 0.0;
    } else if (kind == BURSTS) {
      sample = i % 6001 > 5400 ? 8 * sin(turn * n) : 0.0;
    } else if (kind == CHIRP) {
      sample = 4 * sin(2 * M_PI * 19.8 / rate * expm1(growth * n) / growth);
    }
    sound.left[i] = (float)sample;
  }
  return signal_fade(signal_band_limit(sound, rate), 0);
}
