// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds the edges of a modulated wave. Its phase may wrap either way, and often within one step.

#include "dsp/tone/crossings_lanes.h"
#include "dsp/tone/modulated_edges.h"

typedef struct {
  ModulatedWave* wave;
  ModulatedEdge edges[MAX_CROSSINGS];
  size_t count;
} EdgeList;

/// A part of a step in which the phase moves one way. Its times are those of crossings.h.
typedef struct {
  float start;
  float end;
  uint32_t from;
  uint32_t to;
  double cycles;       ///< That it moves by
  double cycles_after; ///< From its end to the sample
} Stretch;

/// Finds the times of the edges, adds their residuals, and empties the list. The curves are fitted
/// in a loop of their own, where none waits for the search.
static __attribute__((noinline)) void flush(EdgeList* list) {
  ModulatedWave* const self = list->wave;
  self->crossings.count = 0;
  for (const ModulatedEdge* edge = list->edges; edge < list->edges + list->count; ++edge) {
    crossings_add(&self->crossings, self->signals.tracks[edge->kind].steps + edge->sample,
                  edge->beyond, edge->direction, edge->earliest, edge->latest);
  }
  KERNEL(crossings_solve)(&self->crossings);
  KERNEL(modulated_residuals)(self, list->edges);
  list->count = 0;
}

ALWAYS_INLINE void add_edge(EdgeList* list, ModulatedEdge edge) {
  if (list->count == MAX_CROSSINGS) {
    flush(list);
  }
  list->edges[list->count++] = edge;
}

/// The wraps are counted from the very phases that the sharp wave is drawn from, so that however
/// rough the modulator, each of its jumps gets one residual.
ALWAYS_INLINE void add_wraps(EdgeList* list, uint32_t kind, uint32_t sample, Stretch stretch) {
  const double end = 0x1p-32 * stretch.to;
  const double wraps = 0x1p-32 * stretch.from + stretch.cycles - end;
  const double direction = copysign(1.0, wraps);
  double beyond = end + stretch.cycles_after + 0.5 * (direction - 1.0);
  // NOLINTNEXTLINE(bugprone-incorrect-roundings): never negative
  for (int left = (int)(fabs(wraps) + 0.5); left > 0; --left) {
    add_edge(list, (ModulatedEdge){sample, kind, (float)direction, (float)beyond, stretch.start,
                                   stretch.end});
    beyond += direction;
  }
}

/// For a whole step that wraps. Most are too short to do so twice, and need no counting.
ALWAYS_INLINE void add_step(EdgeList* list, uint32_t kind, uint32_t sample,
                            const PhaseTrack* track) {
  const uint32_t from = track->phases[sample - 1];
  const uint32_t to = track->phases[sample];
  if (fabsf(track->steps[sample]) < 0.5f) {
    const bool rises = to < from;
    const float beyond = 0x1p-32f * (float)(rises ? to : to - (INT64_C(1) << 32U));
    add_edge(list, (ModulatedEdge){sample, kind, rises ? 1.0f : -1.0f, beyond, -0.5f, 0.5f});
  } else {
    add_wraps(list, kind, sample,
              (Stretch){-0.5f, 0.5f, from, to, (double)track->steps[sample], 0.0});
  }
}

/// Takes a step in two parts, which meet at `time`. By then the phase has `rest` cycles to go.
static void add_parts(EdgeList* list, uint32_t kind, uint32_t sample, float time, double rest,
                      Jump jump) {
  const PhaseTrack* const track = &list->wave->signals.tracks[kind];
  const double before = (double)track->steps[sample] - rest;
  const Stretch parts[] = {{-0.5f, time, track->phases[sample - 1], jump.before, before, rest},
                           {time, 0.5f, jump.after, track->phases[sample], rest, 0.0}};
  for (size_t part = 0; part < 2; ++part) {
    add_wraps(list, kind, sample, parts[part]);
  }
}

static void add_turn(EdgeList* list, uint32_t kind, uint32_t sample) {
  const PhaseTrack* const track = &list->wave->signals.tracks[kind];
  float curve[CURVE_TERMS];
  fit_curve(&list->wave->crossings.basis, track->steps + sample, 0.0f, 1.0f, curve);
  double value = 0.0;
  const float time = (float)curve_turn(curve, &value);
  const uint32_t phase = track->phases[sample] + sample_phase_of(value);
  add_parts(list, kind, sample, time, -value, (Jump){phase, phase});
}

static void add_restart(EdgeList* list, uint32_t kind, uint32_t sample) {
  const ModulatedSignals* const signals = &list->wave->signals;
  const float time = 0.5f - signals->restarts[sample];
  const double rest =
      (double)signals->tracks[kind].steps[sample] * (double)signals->restarts[sample];
  if (kind == 0) {
    add_edge(list, (ModulatedEdge){sample, 0, 0.0f, (float)rest, time, time});
  }
  if (list->wave->wave != WAVE_SINE) {
    add_parts(list, kind, sample, time, rest, jump_at(signals, kind, sample));
  }
}

// Each of these has a bit for each sample of a grain.

static inline uint32_t wraps_in_grain(const uint32_t* phases, const float* steps) {
  uint32_t bits = 0;
#pragma GCC unroll 8
  for (size_t i = 0; i < GRAIN; i += LANES) {
    const Ints moved = (Ints)((load_words(phases + i) >> 1U) - (load_words(phases + i - 1) >> 1U));
    const Floats wraps = mul_subtract(to_floats(moved), splat(0x1p-31f), load(steps + i));
    bits |= top_bits((Words)(magnitude(wraps) > 0.5f)) << i;
  }
  return bits;
}

/// Where the phase turns round so near an edge that it may pass it and come back unseen.
static inline uint32_t turns_in_grain(const uint32_t* phases, const float* steps) {
  uint32_t bits = 0;
#pragma GCC unroll 8
  for (size_t i = 0; i < GRAIN; i += LANES) {
    const Floats before = load(steps + i - 1);
    const Floats after = load(steps + i + 1);
    const Floats distance = magnitude(to_floats((Ints)load_words(phases + i)));
    const Floats clearance = mul_subtract(magnitude(after - before), splat(0x1.4p30f), distance);
    bits |= top_bits(((Words)before ^ (Words)after) & (Words)clearance) << i;
  }
  return bits;
}

static inline uint32_t restarts_in_grain(const float* restarts) {
  uint32_t bits = 0;
#pragma GCC unroll 8
  for (size_t i = 0; i < GRAIN; i += LANES) {
    bits |= top_bits((Words)(load(restarts + i) > 0.0f)) << i;
  }
  return bits;
}

ALWAYS_INLINE void add_grain(EdgeList* list, uint32_t kind, uint32_t first) {
  const ModulatedWave* const self = list->wave;
  const uint32_t* const phases = self->signals.tracks[kind].phases;
  const float* const steps = self->signals.tracks[kind].steps;
  const bool syncs = self->modulation == MODULATION_SYNC;
  const uint32_t split = syncs ? restarts_in_grain(self->signals.restarts + first)
                               : turns_in_grain(phases + first, steps + first);
  const uint32_t wraps =
      self->wave == WAVE_SINE ? 0 : wraps_in_grain(phases + first, steps + first);
  for (uint32_t bits = wraps & ~split; bits; bits &= bits - 1) {
    add_step(list, kind, first + (uint32_t)__builtin_ctz(bits), &self->signals.tracks[kind]);
  }
  for (uint32_t bits = split; bits; bits &= bits - 1) {
    (syncs ? add_restart : add_turn)(list, kind, first + (uint32_t)__builtin_ctz(bits));
  }
}

/// Grain by grain, so that the order of the sums does not depend on the host's blocks.
void KERNEL(modulated_edges)(ModulatedWave* self, uint32_t samples) {
  if (self->wave == WAVE_SINE && self->modulation != MODULATION_SYNC) {
    return;
  }
  const uint32_t start = TRACK_PAST - DRAWING_LAG + self->table->taps / 2;
  EdgeList list;
  list.wave = self;
  list.count = 0;
  for (uint32_t first = start; first < start + samples; first += GRAIN) {
    for (uint32_t kind = 0; kind < kinds_of_edge(self->wave); ++kind) {
      add_grain(&list, kind, first);
    }
  }
  flush(&list);
}
