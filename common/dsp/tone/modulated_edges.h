// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The edges of a modulated wave, on their way from the kernel that finds them to the one that adds
// their residuals.

#pragma once

#include "dsp/tone/modulated_wave.h"
#include "dsp/tone/phasor.h"

/// What goes with each of the wave's crossings.
typedef struct {
  uint32_t sample; ///< The first after it
  uint32_t kind;   ///< Its track
  float direction; ///< In which the phase wraps: 1 or -1, or 0 for a restart
  float beyond;    ///< The cycles from the edge to that sample
  float earliest;  ///< The bounds of its time, as in crossings.h
  float latest;
} ModulatedEdge;

/// A track's phase at a restart.
typedef struct {
  uint32_t before;
  uint32_t after;
} Jump;

static inline uint32_t sample_phase_of(double cycles) {
  return (uint32_t)(int64_t)(cycles * 0x1p32);
}

static inline Jump jump_at(const ModulatedSignals* signals, uint32_t kind, uint32_t sample) {
  const PhaseTrack* const track = &signals->tracks[kind];
  const double step = (double)track->steps[sample];
  const double since = (double)signals->restarts[sample];
  return (Jump){track->phases[sample - 1] + sample_phase_of(step * (1.0 - since)),
                track->phases[sample] - sample_phase_of(step * since)};
}

/// Adds a residual for each of the wave's crossings, once they are solved.
DECLARE_KERNEL(void, modulated_residuals, ModulatedWave* self, const ModulatedEdge* edges);
