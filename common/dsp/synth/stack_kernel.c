// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Draws the oscillators of each voice in a batch, as they are planned.

#include "dsp/synth/stack_edges_lanes.h"

/// One voice's phases in a grain, a vector at a time.
typedef struct {
  Words phase;
  Words step;
  Words slope;
} PhaseRamp;

static inline PhaseRamp course_of(const GrainPlan* grain, int kind, size_t lane) {
  const Words frames = lane_numbers();
  const Words step = (Words){0} + grain->steps[kind][lane];
  const Words slope = (Words){0} + grain->slope[lane];
  return (PhaseRamp){grain->phases[kind][lane] + frames * step + frames * (frames - 1) / 2 * slope,
                     LANES * step + (LANES * frames + LANES * (LANES - 1) / 2) * slope,
                     LANES * LANES * slope};
}

static inline Words course_next(PhaseRamp* course) {
  const Words phase = course->phase;
  course->phase += course->step;
  course->step += course->slope;
  return phase;
}

ALWAYS_INLINE void draw_grain(int wave, const GrainPlan* grain, size_t lane, bool fades,
                              const float* noise, float* sums) {
  PhaseRamp leading = course_of(grain, 0, lane);
  PhaseRamp trailing = course_of(grain, wave == WAVE_SQUARE || wave == WAVE_TRIANGLE, lane);
  const Floats first_gain = splat(grain->gain[lane]);
  const Floats gain_slope = splat(grain->gain_slope[lane]);
#pragma GCC unroll 8
  for (uint32_t i = 0; i < GRAIN; i += LANES) {
    const Words phase = course_next(&leading);
    Floats gain = fades ? mul_add(counting_from(i), gain_slope, first_gain) : first_gain;
    Floats sound;
    if (wave == WAVE_SAW) {
      sound = to_floats((Ints)(phase + HALF_CYCLE));
      gain *= 0x1p-31f; // Once for the grain, unless it fades
    } else if (wave == VOICE_NOISE) {
      sound = load(noise + i);
    } else if (wave == WAVE_SINE) {
      sound = sine_lanes(phase);
    } else {
      sound = sharp_plus(splat(-0.0f), (Wave)wave, phase, course_next(&trailing));
    }
    store(sums + i, mul_add(sound, gain, load(sums + i)));
  }
}

ALWAYS_INLINE void draw_wave(int wave, const OscillatorPlan* oscillator, size_t grains, size_t lane,
                             const float* noise, float* sums) {
  const bool fades = oscillator->fades;
  for (size_t i = 0; i < grains && fades; ++i) {
    draw_grain(wave, &oscillator->grains[i], lane, true, noise + i * GRAIN, sums + i * GRAIN);
  }
  for (size_t i = 0; i < grains && !fades; ++i) {
    draw_grain(wave, &oscillator->grains[i], lane, false, noise + i * GRAIN, sums + i * GRAIN);
  }
}

ALWAYS_INLINE void draw(const OscillatorPlan* oscillator, uint32_t grains, size_t lane,
                        Stack* stack, float* sums) {
  ALIGNED float noise[CHUNK];
  if (oscillator->wave == WAVE_SAW) {
    draw_wave(WAVE_SAW, oscillator, grains, lane, noise, sums);
  } else if (oscillator->wave == WAVE_SQUARE) {
    draw_wave(WAVE_SQUARE, oscillator, grains, lane, noise, sums);
  } else if (oscillator->wave == WAVE_TRIANGLE) {
    draw_wave(WAVE_TRIANGLE, oscillator, grains, lane, noise, sums);
  } else if (oscillator->wave == WAVE_SINE) {
    draw_wave(WAVE_SINE, oscillator, grains, lane, noise, sums);
  } else {
    KERNEL(white_uniform)
    (&stack->noises[oscillator->source][oscillator->copy], noise, grains * GRAIN);
    draw_wave(VOICE_NOISE, oscillator, grains, lane, noise, sums);
  }
}

/// Reads a vector, and leaves zeros for the next voice.
static inline Floats take(float* sums) {
  const Floats x = load(sums);
  store(sums, splat(0.0f));
  return x;
}

static inline Floats take_sound(StackBus* bus, size_t frame) {
  return take(bus->sharp + frame) + take(bus->residuals + frame);
}

/// The gains of a side's bus on that side, and on the other. They keep its power.
static inline void side_gains(const SourceKnot* knot, size_t lane, float gains[2]) {
  gains[1] = (1.0f - knot->spread[lane]) * (1.0f - knot->spread[lane]);
  gains[0] = sqrtf(fabsf(2.0f - gains[1] * gains[1]));
}

static inline void mix_sides(StackBus* buses, const SourceKnot* knots, size_t grains, size_t lane,
                             BatchSound* sound) {
  float from[2];
  float to[2];
  side_gains(knots, lane, to);
  for (size_t grain = 0; grain < grains; ++grain) {
    memcpy(from, to, sizeof(from));
    side_gains(&knots[grain + 1], lane, to);
#pragma GCC unroll 8
    for (uint32_t i = 0; i < GRAIN; i += LANES) {
      const size_t at = grain * GRAIN + i;
      const Floats share = counting_from(i) * (1.0f / GRAIN);
      const Floats own = mul_add(share, splat(to[0] - from[0]), splat(from[0]));
      const Floats other = mul_add(share, splat(to[1] - from[1]), splat(from[1]));
      const Floats centre = take_sound(&buses[BUS_CENTRE], at);
      const Floats left = take_sound(&buses[BUS_LEFT], at);
      const Floats right = take_sound(&buses[BUS_RIGHT], at);
      store(sound->sides[0][lane] + at, mul_add(left, own, mul_add(right, other, centre)));
      store(sound->sides[1][lane] + at, mul_add(right, own, mul_add(left, other, centre)));
    }
  }
}

ALWAYS_INLINE void move(float* to, float* from, size_t count) {
#pragma GCC unroll 18
  for (size_t i = 0; i < count; i += LANES) {
    store(to + i, take(from + i));
  }
}

static void run(const VoiceBatch* batch, const SourceKnot* knots, StackPlan* plan) {
  const EdgeTable* const table = batch->timbre->edges;
  const size_t bus_count = batch->timbre->unison > 1 ? BUSES : 1;
  const size_t frames = (size_t)plan->grains * GRAIN;
  StackBus buses[BUSES];
  for (size_t bus = 0; bus < bus_count; ++bus) {
    memset(buses[bus].sharp, 0, (GRAIN + frames) * sizeof(float));
    memset(buses[bus].residuals, 0, (RESIDUAL_OVERHANG + frames) * sizeof(float));
  }
  KERNEL(stack_plan)(batch, knots, plan);
  FOR_EACH_BIT(plan->lanes, lane) {
    Stack* const stack = &batch->voices[lane]->stack;
    for (size_t bus = 0; bus < bus_count && stack->rewind == 0; ++bus) {
      move(buses[bus].sharp, stack->overhangs[bus].sharp, GRAIN);
      move(buses[bus].residuals, stack->overhangs[bus].residuals, RESIDUAL_OVERHANG);
    }
    stack->rewind = 0;
    FoundEdge edges[EDGES_AT_ONCE + GRAIN];
    const FoundEdge* const edges_end = list_edges(plan, table, lane, buses, edges);
    for (const OscillatorPlan* each = plan->oscillators; each < plan->oscillators + plan->count;
         ++each) {
      if (each->heard >> lane & 1U) {
        draw(each, plan->grains, lane, stack, buses[each->bus].sharp + GRAIN);
      }
    }
    add_edges(table, edges, edges_end);
    if (bus_count > 1) {
      mix_sides(buses, knots, plan->grains, lane, batch->sound);
    } else {
      float* const out = batch->sound->sides[0][lane];
#pragma GCC unroll 4
      for (size_t i = 0; i < frames; i += LANES) {
        store(out + i, take_sound(buses, i));
      }
    }
    for (size_t bus = 0; bus < bus_count; ++bus) {
      move(stack->overhangs[bus].sharp, buses[bus].sharp + frames, GRAIN);
      move(stack->overhangs[bus].residuals, buses[bus].residuals + frames, RESIDUAL_OVERHANG);
    }
  }
}

void KERNEL(stack_run)(const VoiceBatch* batch) {
  StackPlan plan;
  plan.lanes = 0;
  for (uint32_t lane = 0; lane < batch->count; ++lane) {
    plan.lanes |= (uint32_t)(batch->voices[lane]->stack.rewind > 0) << lane;
  }
  // New voices run for two grains unheard, which leaves their buses as if they had always run.
  if (plan.lanes) {
    plan.grains = 2;
    run(batch, (const SourceKnot[]){batch->sources[0], batch->sources[0], batch->sources[0]},
        &plan);
  }
  plan.lanes = (1U << batch->count) - 1;
  plan.grains = batch->grains;
  run(batch, batch->sources, &plan);
}
