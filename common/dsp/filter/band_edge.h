// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A stereo low cut or high cut that can be moved, and switched on and off, with no click. While it
// is off, it leaves the samples alone. All of it is real-time safe.

#pragma once

#include "dsp/base/glide.h"
#include "dsp/base/ramp.h"
#include "dsp/filter/butterworth.h"
#include "dsp/simd/pair.h"

typedef struct {
  Pair states[BUTTERWORTH_SECTIONS][2];
  Butterworth from; ///< At the start of this grain
  Butterworth to;   ///< At its end
  bool is_moving;   ///< Whether those differ
  Glide hz;
  Ramp share;     ///< Of the filtered sound
  uint32_t phase; ///< The frames of this grain that are done
  ButterworthKind kind;
  double rate;
} BandEdge;

// An `hz` of 0 is off. Any other corner is at least 1 Hz.

/// Forgets the past, and jumps to this corner.
void band_edge_start(BandEdge* edge, ButterworthKind kind, double hz, double rate);

/// Glides there in RAMP_SECONDS, from the next grain on. To or from off, it cross-fades.
void band_edge_set(BandEdge* edge, double hz);

/// In place. The samples are finite, and denormals are to be flushed meanwhile.
void band_edge_process(BandEdge* edge, float* left, float* right, uint32_t frames);

/// How long it takes to ring down by 72 dB.
double band_edge_tail_seconds(const BandEdge* edge);
