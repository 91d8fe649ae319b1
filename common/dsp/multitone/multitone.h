// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A multitone that peaks at 1, and can be changed while it plays. Real-time safe.

#pragma once

#include "dsp/base/ramp.h"
#include "dsp/multitone/crest_search.h"

/// New settings are searched a little with each grain, while the old tones play on. Then the two
/// cross-fade. Further changes wait for that.
typedef struct {
  ToneBank banks[2];
  CrestSearch search;
  MultitoneSettings wanted;
  MultitoneSettings searched;
  uint32_t playing; ///< Which bank
  Ramp old_share;
  double search_credit; ///< The work that the search may still do
  int64_t frame;        ///< The next to be rendered
  double rate;
  CpuPath path;
} Multitone;

/// Takes zeroed memory.
void multitone_init(Multitone* multitone, double rate, CpuPath path);

/// Goes to a frame. For settings other than the last, it does the whole search at once.
void multitone_start(Multitone* multitone, const MultitoneSettings* settings, int64_t frame);

void multitone_set(Multitone* multitone, const MultitoneSettings* settings);

/// Whole grains, up to a chunk.
void multitone_render(Multitone* multitone, float* out, uint32_t frames);
