// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Runs the detector and the holds, on the channels that are not idle.

#include "dsp/limiter/channel_pair.h"

/// Longer than the latency, the hold of the longest period and the look-ahead together.
static const double settling_seconds = 0.2;

void channel_pair_start(ChannelPair* pair, double rate) {
  input_stage_clear(&pair->input);
  pair->hold = hold_new(rate);
  pair->period_hold = period_hold_new(rate, TRUST_A_STEADY_PERIOD);
  pair->settling_frames = frames_in(settling_seconds, rate);
  for (int side = 0; side < 2; ++side) {
    pair->is_idle[side] = side >= pair->input.channels;
    pair->frames_to_idle[side] = 0;
  }
}

void channel_pair_watch_silence(ChannelPair* pair, const float* const in[2], uint32_t frames) {
  for (int side = 0; side < pair->input.channels; ++side) {
    uint32_t* const left = &pair->frames_to_idle[side];
    const bool is_quiet = ON_PATH(pair->input.path, input_is_silent)(in[side], frames);
    pair->is_idle[side] = is_quiet && *left == 0;
    *left = is_quiet ? *left - min_u32(frames, *left) : pair->settling_frames;
  }
}

void channel_pair_wake(ChannelPair* pair, const ChannelPair* awake) {
  pair->input.gain = awake->input.gain;
  pair->input.loose_frames = awake->input.loose_frames;
  pair->period_hold.now = awake->period_hold.now;
  pair->period_hold.cells_left = awake->period_hold.cells_left;
}

/// A gain that still falls steeply beside a treble peak adds to it between the samples. The
/// shortest look-aheads have no time to let it rest first, but the samples that the detector is
/// waiting on are here already: their treble starts the fall sooner, with no more latency.
static void warn_of_treble(const ChannelPair* pair, const PeakSearch* search, Pair* held,
                           uint32_t cells) {
  enum { ENOUGH_CELLS = 4, WARNING_CELLS = 2 };
  if (!search->detector || search->cells_ahead >= ENOUGH_CELLS) {
    return;
  }
  const InputStage* const input = &pair->input;
  Pair coming[CHUNK_CELLS] = {{0}};
  for (int side = 0; side < input->channels; ++side) {
    ON_PATH(input->path, find_treble_peaks)
    (input_stage_cells(input, side, cells) + (size_t)WARNING_CELLS * CELL, side, coming, cells);
  }
  for (uint32_t i = 0; i < cells; ++i) {
    held[i] = pair_larger(held[i], coming[i]);
  }
}

void channel_pair_analyse(ChannelPair* pair, const PeakSearch* search, PeakAnalysis* analysis) {
  const InputStage* const input = &pair->input;
  const uint32_t cells = analysis->cells;
  PairMask crossings[CHUNK_CELLS];
  for (uint32_t i = 0; (pair->is_idle[0] || pair->is_idle[1]) && i < cells; ++i) {
    analysis->peaks[i] = pair_of(0.0);
    crossings[i] = ~(PairMask){0};
  }
  for (int side = 0; side < input->channels; ++side) {
    analysis->samples_end[side] = analysis->samples_end[1] = input_stage_cells_end(input, side);
    if (pair->is_idle[side]) {
      continue;
    }
    const float* const samples = input_stage_cells(input, side, cells);
    if (search->detector) {
      ON_PATH(input->path, find_true_peaks)
      (search->detector, samples, side, analysis->peaks, cells);
    } else {
      ON_PATH(input->path, find_sample_peaks)(samples, side, analysis->peaks, cells);
    }
    ON_PATH(input->path, find_crossings)(samples, side, crossings, cells);
  }
  pair->hold.bridged = search->cells_ahead;
  ON_PATH(input->path, hold_run)
  (&pair->hold, crossings, analysis->peaks, analysis->held_peaks, cells);
  if (!search->holds_half_waves_alone) {
    period_hold_run(&pair->period_hold, analysis->peaks, analysis->held_peaks, cells);
    warn_of_treble(pair, search, analysis->held_peaks, cells);
  }
}
