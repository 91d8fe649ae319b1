// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Cancels the tips of peaks with pulses that the sound hides. Real-time safe but for init and free.
//
// It works hop by hop, and only where a peak is over. The tips of a hop are solved together with
// some of the sound on each side, but the pulses that lie ahead are left for the next hop to find.
// A hop's work is bounded, and is spread over the time of the next hop on a grid of its own.

#pragma once

#include "dsp/base/delay_line.h"
#include "dsp/limiter/cell.h"
#include "dsp/mastering/tips.h"

typedef struct {
  Pair excess;    ///< Of the highest peak over its ceiling, as a ratio
  double ceiling; ///< The highest
} Hop;

typedef struct {
  DelayLine sound[2]; ///< For the caller to extend, by whole cells
  MaskedPulse pulse;
  Tips tips;
  Hop hops[3]; ///< The one being worked on, the one ahead, and the one coming in
  uint32_t hop_frames;
  uint32_t frames_in;  ///< Of the hop that is coming in
  uint32_t tasks_done; ///< For the hop that is being worked on
  bool has_pulses[2];  ///< Whether the side's latest hop gets any
  bool needs_steps;
} Canceller;

/// `history` frames stay readable behind its lag. Call canceller_free() even if this fails.
bool canceller_init(Canceller* canceller, uint32_t history, double rate, CpuPath path);
void canceller_free(Canceller* canceller);
void canceller_start(Canceller* canceller);

/// The newest frames of `sound`, which may still change. They are whole cells.
uint32_t canceller_lag(const Canceller* canceller);

/// Follows an extension of `sound`. Each new cell has its ceiling, and its peak as a ratio to that.
void canceller_run(Canceller* canceller, const Pair* excesses, const double* ceilings,
                   uint32_t cells);
