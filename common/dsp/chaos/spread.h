// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Places the voices across the stereo field, by level and by delay. Real-time safe.

#pragma once

#include "dsp/chaos/bank.h"

#include <stdbool.h>

enum { SPREAD_LONGEST_DELAY = 2880 }; // 30 ms

typedef struct {
  uint32_t voices;
  double width;     ///< From 0 to 1
  double asymmetry; ///< It decides the size and the mean of the wave
} SpreadSettings;

typedef struct {
  float gain;
  uint32_t delay;
} SpreadTap;

/// The side on which a voice has no delay. Neighbours, which may differ in pitch, go in pairs to
/// one side and then the other, so that neither pitch has a side to itself.
static inline int spread_near_side(uint32_t voice) {
  return (int)((voice + voice / 2) % 2);
}

typedef struct {
  SpreadSettings settings;
  SpreadTap taps[CHAOS_VOICES][2]; ///< 0 for a voice that does not sound
  float mean;
} SpreadLayout;

/// Each voice is added to the future of each side, so all eight share two lines. A new layout
/// fades in as the old one fades out, and further changes wait for that.
typedef struct {
  ALIGNED float future[2][2 * SPREAD_LONGEST_DELAY + 2 * CHAOS_TICK];
  uint32_t now;
  SpreadSettings wanted;
  SpreadLayout layout;
  SpreadLayout old_layout;
  uint32_t fade_ticks_left;
  CpuPath path;
} Spread;

/// The voices start in mid-swing, so they fade in.
void spread_start(Spread* spread, const SpreadSettings* settings, CpuPath path);

/// Points `sides` at a tick of each side, which stays good until the next call.
void spread_run(Spread* spread, const ChaosSamples* samples, const float* sides[2]);

/// Adds a tick of each voice through a layout, times a gain that runs from `from` to `to`.
DECLARE_KERNEL(void, spread_scatter, const SpreadLayout* layout, const ChaosSamples* samples,
               float from, float to, float* left, float* right);
