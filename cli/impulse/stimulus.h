// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What was played: the band that it covers, and when a sweep reaches each frequency.
// Frequencies are in cycles a frame, and times in frames.

#pragma once

#include "impulse/band_limit.h"

enum { STIMULUS_STEPS_IN_OCTAVE = 192, STIMULUS_STEPS = 20 * STIMULUS_STEPS_IN_OCTAVE };

typedef struct {
  Band band;
  double min_power;   ///< Of its spectrum, within the band
  double flatness_db; ///< Of its spectrum's fine detail: 0 for a sweep, and -2.5 for noise
  bool is_sweep;      ///< Whether it runs through the band once, in one direction
  double start;       ///< Of its sound
  double end;
  double times[STIMULUS_STEPS]; ///< From half the rate downwards
} Stimulus;

/// Turns `played`, which is not silent, into the spectrum of its louder channel.
bool stimulus_analyze(Stimulus* stimulus, Signal* played, const LongFft* fft, Error* error);

/// When a sweep reaches that frequency. For any other sound, it is the middle.
double stimulus_time(const Stimulus* stimulus, double frequency);

static inline double stimulus_span(const Stimulus* stimulus) {
  return stimulus->end - stimulus->start;
}
