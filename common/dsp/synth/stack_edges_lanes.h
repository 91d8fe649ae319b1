// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds the edges of one voice's oscillators, and adds their residuals. For kernel files.

#pragma once

#include "dsp/synth/stack_lanes.h"
#include "dsp/tone/waveform_lanes.h"

/// Edges are found in one loop and added in another, so that no vector work waits for a division.
typedef struct {
  Edge edge;
  const Residual* residual;
  float* sums;
} FoundEdge;

/// A grain has fewer edges of one kind than frames.
enum { EDGES_AT_ONCE = 2 * GRAIN };

/// Solves for the time of each wrap in a grain, and returns the end of the list. Half a unit of
/// phase is taken off the way to it, so that no rounding puts an edge on the wrong side of a frame.
static inline FoundEdge* find_edges(const EdgeTable* table, int wave, const GrainPlan* grain,
                                    size_t kind, size_t lane, float* sums, FoundEdge* list) {
  const Residual* const residual = wave == WAVE_TRIANGLE ? &table->corner : &table->step;
  const float height = kind == 0 && wave != WAVE_SAW ? 2.0f : -2.0f;
  const double slope = (int32_t)grain->slope[lane];
  const double step = grain->steps[kind][lane] - 0.5 * slope;
  const double travel = GRAIN * (step + 0.5 * GRAIN * slope);
  double way = 0x1p32 - 0.5 - grain->phases[kind][lane];
  while (way < travel) {
    const double speed = sqrt(fabs(step * step + 2.0 * slope * way));
    const double time = 2.0 * way / (step + speed);
    const uint32_t frame = min_u32((uint32_t)(int32_t)time + 1, GRAIN);
    float size = height * (grain->gain[lane] + (float)time * grain->gain_slope[lane]);
    if (wave == WAVE_TRIANGLE) {
      const double width = (grain->phases[0][lane] - grain->phases[1][lane]) +
                           time * (int32_t)(grain->steps[0][lane] - grain->steps[1][lane]);
      size *= (float)(speed * 0x1p32 / (width * (0x1p32 - width)));
    }
    list->edge = edge_at(GRAIN + frame, (frame - time) * EDGE_SEGMENTS, size);
    list->residual = residual;
    list++->sums = sums;
    way += 0x1p32;
  }
  return list;
}

static inline void add_edges(const EdgeTable* table, const FoundEdge* first, const FoundEdge* end) {
  const bool is_short = table->taps == SHORT_EDGE_TAPS;
  for (const FoundEdge* each = first; each < end; ++each) {
    if (is_short) {
      add_residual(each->sums, each->residual, SHORT_EDGE_TAPS, each->edge);
    } else {
      add_residual(each->sums, each->residual, LONG_EDGE_TAPS, each->edge);
    }
  }
}

/// Returns the end of those that are left to add.
static inline FoundEdge* list_edges(const StackPlan* plan, const EdgeTable* table, size_t lane,
                                    StackBus* buses, FoundEdge list[EDGES_AT_ONCE + GRAIN]) {
  FoundEdge* end = list;
  for (uint32_t word = 0; word < wrap_words(plan); ++word) {
    FOR_EACH_BIT(plan->wraps[word][lane], low_bit) {
      const uint32_t bit = 32 * word + low_bit;
      const size_t grain = bit >> plan->grain_shift;
      const OscillatorPlan* const oscillator =
          &plan->oscillators[(bit - (grain << plan->grain_shift)) / 2];
      end = find_edges(table, oscillator->wave, &oscillator->grains[grain], bit % 2, lane,
                       buses[oscillator->bus].residuals + grain * GRAIN, end);
      if (end >= list + EDGES_AT_ONCE) {
        add_edges(table, list, end);
        end = list;
      }
    }
  }
  return end;
}
