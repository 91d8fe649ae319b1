// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A stereo low cut or high cut that can be moved, and switched on and off, with no click. While it
// is off, it leaves the samples alone. All of it is real-time safe.

#pragma once

#include "dsp/base/glide.h"
#include "dsp/base/ramp.h"
#include "dsp/filter/butterworth.h"
#include "dsp/simd/cpu.h"
#include "dsp/simd/pair.h"

/// A section with the path through its integrators multiplied out, so that a frame waits for three
/// operations and not for nine. Each result is a weighted sum of the first state, the second, and
/// the input less the second. A mix of two such sections is as stable as they are.
typedef struct {
  Pair first_from_first;
  Pair first_from_input;
  Pair second_from_first;
  Pair second_from_input;
  Pair output_from_first;
  Pair output_from_second;
  Pair output_from_input;
} SectionWeights;

typedef struct {
  Pair states[BUTTERWORTH_SECTIONS][2];
  SectionWeights from[BUTTERWORTH_SECTIONS]; ///< At the start of this grain
  SectionWeights to[BUTTERWORTH_SECTIONS];   ///< At its end
  Butterworth design;                        ///< Of `to`
  bool is_moving;                            ///< Whether those differ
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
void band_edge_process(BandEdge* edge, CpuPath path, float* left, float* right, uint32_t frames);

/// How long it takes to ring down by 72 dB.
double band_edge_tail_seconds(const BandEdge* edge);

/// For band_edge.c. The frames lie within one grain.
DECLARE_KERNEL(void, band_edge_run, BandEdge* edge, float* left, float* right, uint32_t frames);
