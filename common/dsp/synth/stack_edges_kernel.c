// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds the edges of a batch's oscillators, and adds their residuals to the buses.
//
// One voice has too few edges to fill a vector. So those of all the voices are listed first, then
// timed with an edge in each lane, and then added.

#include "dsp/synth/stack_lanes.h"
#include "dsp/tone/waveform_lanes.h"

/// The list has room to pad its last vector.
enum { EDGES_AT_ONCE = 64, LIST_LENGTH = EDGES_AT_ONCE + LANES };

typedef struct {
  const GrainPlan* grain;
  uint32_t kind;
  uint32_t lane;
} EdgeOrigin;

typedef struct {
  // The phase in the edge's grain, as in a GrainPlan, and how often it wraps there before the edge.
  ALIGNED uint32_t phases[LIST_LENGTH];
  uint32_t steps[LIST_LENGTH];
  uint32_t slopes[LIST_LENGTH];
  uint32_t earlier_wraps[LIST_LENGTH];

  float times[LIST_LENGTH];  ///< In frames from the start of the grain
  float speeds[LIST_LENGTH]; ///< Of the phase at that time

  // As in an Edge.
  uint32_t frames[LIST_LENGTH];
  uint32_t segments[LIST_LENGTH];
  float positions[LIST_LENGTH];

  EdgeOrigin origins[LIST_LENGTH];
} BatchEdges;

static inline Floats unsigned_to_floats(Words x) {
  return mul_add(to_floats((Ints)(x >> 16U)), splat(0x1p16f), to_floats((Ints)(x & 0xFFFFU)));
}

/// An edge's time is a root of the phase's parabola. In floats that is only good enough to choose
/// the nearest frame, whose exact phase then gives the rest. The edge is put half a unit of phase
/// before the wrap, so that it never lies on a frame. The clamps are for a leap of many octaves
/// within a grain, where two speeds can cancel.
static inline void time_edges(BatchEdges* list, size_t first) {
  const Words phase = load_words(list->phases + first);
  const Words step = load_words(list->steps + first);
  const Words slope = load_words(list->slopes + first);
  const Floats acceleration = to_floats((Ints)slope);
  const Floats first_speed = mul_subtract(acceleration, splat(0.5f), unsigned_to_floats(step));
  const Floats distance = mul_add(to_floats((Ints)load_words(list->earlier_wraps + first)),
                                  splat(0x1p32f), unsigned_to_floats(~phase) + 0.5f);
  const Floats speed =
      square_root(magnitude(mul_add(2.0f * acceleration, distance, first_speed * first_speed)));
  const Floats time = clamped(2.0f * distance / (first_speed + speed), 0.0f, GRAIN);

  const Words nearest = (Words) __builtin_convertvector(time + 0.5f, Ints);
  const Ints past = (Ints)(phase + nearest * step + nearest * (nearest - 1) / 2 * slope);
  const Floats last_speed = mul_add(to_floats((Ints)nearest), acceleration, first_speed);
  const Floats since = 2.0f * (to_floats(past) + 0.5f) / (speed + last_speed);
  const Ints is_early = past < 0;
  const Floats position =
      clamped(since + where(is_early, splat(1.0f)), 0.0f, 1.0f) * (float)EDGE_SEGMENTS;
  const Ints segment = __builtin_convertvector(smaller(position, splat(EDGE_SEGMENTS - 1)), Ints);

  store(list->times + first, time);
  store(list->speeds + first, speed);
  store_words(list->frames + first, GRAIN + nearest - (Words)is_early);
  store_words(list->segments + first, (Words)segment);
  store(list->positions + first, position - to_floats(segment));
}

/// The jump of a saw or a square, or the change in a triangle's slope.
static inline float edge_size(const EdgeOrigin* origin, float time, float speed) {
  const GrainPlan* const grain = origin->grain;
  const size_t lane = origin->lane;
  const float height = origin->kind == 0 && origin->grain->wave != WAVE_SAW ? 2.0f : -2.0f;
  const float size = height * (grain->gain[lane] + time * grain->gain_slope[lane]);
  if (origin->grain->wave != WAVE_TRIANGLE) {
    return size;
  }
  const double width = (grain->phases[0][lane] - grain->phases[1][lane]) +
                       (double)time * (int32_t)(grain->steps[0][lane] - grain->steps[1][lane]);
  return size * (float)((double)speed * 0x1p32 / (width * (0x1p32 - width)));
}

static void add_edges(const EdgeTable* table, BatchEdges* list, size_t count) {
  const Words nothing = {0};
  store_words(list->phases + count, ~nothing);
  store_words(list->steps + count, nothing + 1);
  store_words(list->slopes + count, nothing);
  store_words(list->earlier_wraps + count, nothing);
  for (size_t first = 0; first < count; first += LANES) {
    time_edges(list, first);
  }
  const bool is_short = table->taps == SHORT_EDGE_TAPS;
  for (size_t i = 0; i < count; ++i) {
    const EdgeOrigin* const origin = &list->origins[i];
    const Residual* const residual =
        origin->grain->wave == WAVE_TRIANGLE ? &table->corner : &table->step;
    const Edge edge = {list->frames[i], list->segments[i], list->positions[i],
                       edge_size(origin, list->times[i], list->speeds[i])};
    float* const sums = origin->grain->bus[origin->lane] + origin->grain->first;
    if (is_short) {
      add_residual(sums, residual, SHORT_EDGE_TAPS, edge);
    } else {
      add_residual(sums, residual, LONG_EDGE_TAPS, edge);
    }
  }
}

/// Appends the edges of one kind in one grain, and adds the list whenever it is full. Returns its
/// new length.
static inline size_t list_edges(const EdgeTable* table, BatchEdges* list, size_t count,
                                EdgeOrigin origin) {
  const uint32_t phase = origin.grain->phases[origin.kind][origin.lane];
  const uint32_t step = origin.grain->steps[origin.kind][origin.lane];
  const uint32_t slope = origin.grain->slope[origin.lane];
  const int64_t end = phase + (int64_t)step * GRAIN + (int64_t)(int32_t)slope * GRAIN_PAIRS;
  for (uint32_t wrap = 0; wrap < (uint64_t)end >> 32U; ++wrap) {
    list->phases[count] = phase;
    list->steps[count] = step;
    list->slopes[count] = slope;
    list->earlier_wraps[count] = wrap;
    list->origins[count] = origin;
    if (++count == EDGES_AT_ONCE) {
      add_edges(table, list, count);
      count = 0;
    }
  }
  return count;
}

void KERNEL(stack_add_edges)(const StackPlan* plan, const EdgeTable* table) {
  BatchEdges list;
  size_t count = 0;
  for (size_t word = 0; word < wrap_words(plan); ++word) {
    const GrainPlan* const first = &plan->grain_plans[word * 64 / LANES / 2];
    for (uint64_t rest = plan->wraps[word]; rest; rest &= rest - 1) {
      const uint32_t bit = (uint32_t)__builtin_ctzll(rest);
      const EdgeOrigin origin = {first + bit / (2 * LANES), bit / LANES % 2, bit % LANES};
      count = list_edges(table, &list, count, origin);
    }
  }
  add_edges(table, &list, count);
}
