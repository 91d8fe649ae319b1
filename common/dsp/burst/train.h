// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Tone bursts at a steady pace, in closed form. Real-time safe.
//
// The sound is a function of the position alone, and a burst may begin between two frames.

#pragma once

#include "dsp/simd/cpu.h"

#include <stdint.h>

typedef enum { BURST_RECTANGLE, BURST_HANN } BurstWindow;

/// For pictures: the gain at a place in a burst, which lasts from 0 to 1.
double burst_window_at(BurstWindow window, double position);

typedef struct {
  double hz;
  double cycles;
  double period_seconds;
  BurstWindow window;
} BurstPlan;

/// A burst that would outlast its period is shortened to that.
double burst_seconds(const BurstPlan* plan);

/// Times are in frames. Burst number n begins at the position of n periods.
typedef struct {
  double frequency; ///< In cycles a frame
  double length;
  double period;
  BurstWindow window;
  double origin; ///< The position of frame 0
  int64_t frame; ///< The next to be rendered
  double first;  ///< The number of the first burst that sounds
  double last;
} BurstTrain;

/// An endless one, from burst 0.
BurstTrain burst_train(const BurstPlan* plan, double rate, double position);

static inline double burst_train_position(const BurstTrain* train) {
  return train->origin + (double)train->frame;
}

/// The number of the last burst that began before the position. It is negative before burst 0.
double burst_train_number(const BurstTrain* train);

/// What is left of that burst, or 0 in silence.
double burst_train_frames_left(const BurstTrain* train);

/// Writes whole grains, up to a chunk, and moves on.
void burst_train_render(BurstTrain* train, CpuPath path, float* out, uint32_t frames);
