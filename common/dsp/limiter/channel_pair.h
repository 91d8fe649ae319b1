// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Two of a limiter's channels, or a last one alone, from the input to the held peaks. Real-time
// safe.
//
// After a while of silence, these stages hold nothing but zeros. So a channel that has been silent
// for that long needs no detector, and a pair of them can sleep. That changes no sample.

#pragma once

#include "dsp/limiter/gain_curve.h"
#include "dsp/limiter/hold.h"
#include "dsp/limiter/input_stage.h"
#include "dsp/limiter/period_hold.h"

typedef struct {
  InputStage input;
  Hold hold;
  PeriodHold period_hold;
  bool is_idle[2];
  uint32_t frames_to_idle[2];
  uint32_t settling_frames;
} ChannelPair;

/// How to look for peaks.
typedef struct {
  const PeakDetector* detector; ///< NULL for the samples' own peaks
  uint32_t cells_ahead;
  bool holds_half_waves_alone;
} PeakSearch;

/// The input stage is made and freed by its own functions.
void channel_pair_start(ChannelPair* pair, double rate);

/// Goes before the input stage takes these frames. Without it, no channel is ever idle.
void channel_pair_watch_silence(ChannelPair* pair, const float* const in[2], uint32_t frames);

static inline bool channel_pair_is_idle(const ChannelPair* pair) {
  return pair->is_idle[0] && pair->is_idle[1];
}

/// Catches up with a pair that has not slept.
void channel_pair_wake(ChannelPair* pair, const ChannelPair* awake);

/// Fills in the peaks and the samples, for the analysis's count of new cells.
void channel_pair_analyse(ChannelPair* pair, const PeakSearch* search, PeakAnalysis* analysis);
