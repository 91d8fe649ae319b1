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

static SectionWeights weights_of(SvfSection section) {
  // The high-pass, band-pass and low-pass signals, each from the first state and from the input.
  const double g = section.tuning;
  const double scale = 1.0 / (1.0 + g * (g + section.loss));
  const Pair high = {-(g + section.loss) * scale, scale};
  const Pair band = {scale, g * scale};
  const Pair low = g * band;
  const Pair output = section.high * high + section.band * band + section.low * low;
  return (SectionWeights){.first_from_first = pair_of(2.0 * band[0] - 1.0),
                          .first_from_input = pair_of(2.0 * band[1]),
                          .second_from_first = pair_of(2.0 * low[0]),
                          .second_from_input = pair_of(2.0 * low[1]),
                          .output_from_first = pair_of(output[0]),
                          .output_from_second = pair_of(section.low),
                          .output_from_input = pair_of(output[1])};
}

static void design(BandEdge* edge, double hz) {
  edge->design = butterworth_design(edge->kind, hz / edge->rate);
  for (int k = 0; k < BUTTERWORTH_SECTIONS; ++k) {
    edge->to[k] = weights_of(edge->design.sections[k]);
  }
}

static void aim(BandEdge* edge, double hz, double seconds) {
  if (hz > 0.0 && is_off(edge)) {
    glide_geometrically(&edge->hz, fmax(hz, lowest_hz), 0);
    design(edge, edge->hz.value);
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
  edge->is_moving = edge->hz.grains_left > 0;
  if (edge->is_moving) {
    memcpy(edge->from, edge->to, sizeof(edge->from));
    design(edge, glide_advance(&edge->hz));
  }
}

void band_edge_process(BandEdge* edge, CpuPath path, float* left, float* right, uint32_t frames) {
  uint32_t done = 0;
  while (done < frames && !is_off(edge)) {
    if (edge->phase == 0) {
      begin_grain(edge);
    }
    const uint32_t count = min_u32(frames - done, GRAIN - edge->phase);
    ON_PATH(path, band_edge_run)(edge, left + done, right + done, count);
    done += count;
    edge->phase = (edge->phase + count) % GRAIN;
  }
  edge->phase = (edge->phase + frames - done) % GRAIN;
}
