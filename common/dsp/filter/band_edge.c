// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// While the corner moves, the filter is designed once a grain, and interpolated for each frame.

#include "dsp/filter/band_edge.h"

#include <math.h>
#include <string.h>

static const double lowest_hz = 1.0;

/// Of the corner: 72 dB at the slowest pole's 20.9 dB a cycle.
static const double ringing_cycles = 3.45;

static bool is_off(const BandEdge* edge) {
  return ramp_rests_at(&edge->share, 0.0f);
}

static void aim(BandEdge* edge, double hz, double seconds) {
  if (hz > 0.0 && is_off(edge)) {
    glide_geometrically(&edge->hz, fmax(hz, lowest_hz), 0);
    edge->from = edge->to = butterworth_design(edge->kind, edge->hz.value / edge->rate);
    edge->is_moving = false;
    memset(edge->states, 0, sizeof(edge->states));
  } else if (hz > 0.0) {
    glide_geometrically(&edge->hz, fmax(hz, lowest_hz), grains_in(seconds, edge->rate));
  }
  ramp_to(&edge->share, hz > 0.0 ? 1.0f : 0.0f, frames_in(seconds, edge->rate));
}

void band_edge_start(BandEdge* edge, ButterworthKind kind, double hz, double rate) {
  *edge = (BandEdge){.kind = kind, .rate = rate};
  aim(edge, hz, 0.0);
}

void band_edge_set(BandEdge* edge, double hz) {
  aim(edge, hz, RAMP_SECONDS);
}

double band_edge_tail_seconds(const BandEdge* edge) {
  return is_off(edge) ? 0.0 : ringing_cycles / edge->hz.target;
}

static void begin_grain(BandEdge* edge) {
  edge->from = edge->to;
  edge->is_moving = edge->hz.grains_left > 0;
  if (edge->is_moving) {
    edge->to = butterworth_design(edge->kind, glide_advance(&edge->hz) / edge->rate);
  }
}

static inline SvfSection between(SvfSection a, SvfSection b, double x) {
  return (SvfSection){a.tuning + x * (b.tuning - a.tuning), a.loss + x * (b.loss - a.loss),
                      a.high + x * (b.high - a.high), a.band + x * (b.band - a.band),
                      a.low + x * (b.low - a.low)};
}

static inline Pair run_section(SvfSection section, Pair states[2], Pair x) {
  const double feedback = section.tuning + section.loss;
  const double scale = 1.0 / (1.0 + section.tuning * feedback);
  const Pair high = scale * (x - states[1] - feedback * states[0]);
  const Pair band = states[0] + section.tuning * high;
  const Pair low = states[1] + section.tuning * band;
  states[0] = band + section.tuning * high;
  states[1] = low + section.tuning * band;
  return section.high * high + section.band * band + section.low * low;
}

/// Within one grain. It is built once for a filter at rest, and once for any other.
__attribute__((always_inline)) static inline void run(BandEdge* edge, bool changes, float* left,
                                                      float* right, uint32_t frames) {
  Pair states[BUTTERWORTH_SECTIONS][2];
  memcpy(states, edge->states, sizeof(states));
  for (uint32_t i = 0; i < frames; ++i) {
    const Pair x = {(double)left[i], (double)right[i]};
    const double progress = (edge->phase + i + 1.0) / GRAIN;
    Pair y = x;
#pragma GCC unroll 2
    for (int k = 0; k < BUTTERWORTH_SECTIONS; ++k) {
      const SvfSection to = edge->to.sections[k];
      y = run_section(changes ? between(edge->from.sections[k], to, progress) : to, states[k], y);
    }
    if (changes) {
      ramp_advance(&edge->share, 1);
      const double bypass = 1.0 - (double)ramp_value(&edge->share);
      y += bypass * bypass * (3.0 - 2.0 * bypass) * (x - y); // An S-curve has no corners to tick.
    }
    left[i] = (float)y[0];
    right[i] = (float)y[1];
  }
  memcpy(edge->states, states, sizeof(states));
}

void band_edge_process(BandEdge* edge, float* left, float* right, uint32_t frames) {
  uint32_t done = 0;
  while (done < frames && !is_off(edge)) {
    if (edge->phase == 0) {
      begin_grain(edge);
    }
    const uint32_t count = min_u32(frames - done, GRAIN - edge->phase);
    if (edge->is_moving || edge->share.frames_left > 0) {
      run(edge, true, left + done, right + done, count);
    } else {
      run(edge, false, left + done, right + done, count);
    }
    done += count;
    edge->phase = (edge->phase + count) % GRAIN;
  }
  edge->phase = (edge->phase + frames - done) % GRAIN;
}
