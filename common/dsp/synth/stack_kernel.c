// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Draws the oscillators of each voice in a batch, as they are planned.

#include "dsp/synth/stack_lanes.h"
#include "dsp/tone/waveform_lanes.h"

/// One voice's phases in a grain, a vector at a time.
typedef struct {
  Words phase;
  Words step;
  Words slope;
} PhaseRamp;

/// One lane's word in every lane. Left to itself, the compiler would work on the word alone, and
/// then have to spread each result.
static inline Words spread_lane(const Words* words, size_t lane) {
  return (Words)in_register((Floats)((Words){0} + (*words)[lane]));
}

static inline PhaseRamp phase_ramp_of(const GrainPlan* grain, int kind, size_t lane) {
  const Words frames = lane_numbers();
  const Words step = spread_lane(&grain->steps[kind], lane);
  const Words slope = spread_lane(&grain->slope, lane);
  return (PhaseRamp){
      spread_lane(&grain->phases[kind], lane) + frames * step + frames * (frames - 1) / 2 * slope,
      LANES * step + (LANES * frames + LANES * (LANES - 1) / 2) * slope, LANES * LANES * slope};
}

static inline Words phase_ramp_next(PhaseRamp* ramp) {
  const Words phase = ramp->phase;
  ramp->phase += ramp->step;
  ramp->step += ramp->slope;
  return phase;
}

ALWAYS_INLINE void draw_grain(int wave, const GrainPlan* grain, size_t lane, bool fades,
                              const float* noise, float* sums) {
  PhaseRamp leading = phase_ramp_of(grain, 0, lane);
  PhaseRamp trailing = phase_ramp_of(grain, wave == WAVE_SQUARE || wave == WAVE_TRIANGLE, lane);
  if (wave == WAVE_SAW) {
    leading.phase = (Words)in_register((Floats)(leading.phase + HALF_CYCLE));
  }
  const Floats first_gain = in_register(splat(grain->gain[lane]));
  const Floats gain_slope = splat(grain->gain_slope[lane]);
#pragma GCC unroll 8
  for (uint32_t i = 0; i < GRAIN; i += LANES) {
    const Words phase = phase_ramp_next(&leading);
    Floats gain = fades ? mul_add(counting_from(i), gain_slope, first_gain) : first_gain;
    Floats sound;
    if (wave == WAVE_SAW) {
      sound = to_floats((Ints)phase);
      gain *= 0x1p-31f; // Once for the grain, unless it fades
    } else if (wave == VOICE_NOISE) {
      sound = load(noise + i);
    } else if (wave == WAVE_SINE) {
      sound = sine_lanes(phase);
    } else {
      sound = sharp_plus(splat(-0.0f), (Wave)wave, phase, phase_ramp_next(&trailing));
    }
    store(sums + i, mul_add(sound, gain, load(sums + i)));
  }
}

ALWAYS_INLINE void draw_wave(int wave, const StackPlan* plan, size_t index, size_t lane,
                             const float* noise, float* sums) {
  const bool fades = plan->oscillators[index].fades;
  const size_t frames = (size_t)plan->grains * GRAIN;
  const size_t stride = plan->count;
  for (size_t i = 0; i < frames && fades; i += GRAIN, index += stride) {
    draw_grain(wave, &plan->grain_plans[index], lane, true, noise + i, sums + i);
  }
  for (size_t i = 0; i < frames && !fades; i += GRAIN, index += stride) {
    draw_grain(wave, &plan->grain_plans[index], lane, false, noise + i, sums + i);
  }
}

ALWAYS_INLINE void draw(const StackPlan* plan, size_t index, size_t lane, Stack* stack,
                        float* sums) {
  const OscillatorPlan* const oscillator = &plan->oscillators[index];
  ALIGNED float noise[CHUNK];
  if (oscillator->wave == WAVE_SAW) {
    draw_wave(WAVE_SAW, plan, index, lane, noise, sums);
  } else if (oscillator->wave == WAVE_SQUARE) {
    draw_wave(WAVE_SQUARE, plan, index, lane, noise, sums);
  } else if (oscillator->wave == WAVE_TRIANGLE) {
    draw_wave(WAVE_TRIANGLE, plan, index, lane, noise, sums);
  } else if (oscillator->wave == WAVE_SINE) {
    draw_wave(WAVE_SINE, plan, index, lane, noise, sums);
  } else {
    White* const white = &stack->noises[oscillator->source][oscillator->copy];
    KERNEL(white_uniform)(white, noise, plan->grains * GRAIN);
    draw_wave(VOICE_NOISE, plan, index, lane, noise, sums);
  }
}

/// Reads a vector, and leaves zeros for the next voice.
static inline Floats take(float* sums) {
  const Floats x = load(sums);
  store(sums, splat(0.0f));
  return x;
}

/// A bus's sharp waves. They start with the voice's overhang, and the new grains follow that. They
/// join the residuals last, for those are many, and most are too small to be rounded beside them.
typedef float SharpSums[GRAIN + CHUNK];

/// The gains of a side's bus on that side, and on the other. They keep its power.
static inline void side_gains(const SourceKnot* knot, size_t lane, float gains[2]) {
  gains[1] = (1.0f - knot->spread[lane]) * (1.0f - knot->spread[lane]);
  gains[0] = sqrtf(fabsf(2.0f - gains[1] * gains[1]));
}

static inline void mix_sides(SharpSums* sharp, const SourceKnot* knots, size_t grains, size_t lane,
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
      const Floats centre = take(sharp[BUS_CENTRE] + at) + load(sound->rows[BUS_CENTRE][lane] + at);
      const Floats left = take(sharp[BUS_LEFT] + at) + load(sound->rows[BUS_LEFT][lane] + at);
      const Floats right = take(sharp[BUS_RIGHT] + at) + load(sound->rows[BUS_RIGHT][lane] + at);
      store(sound->rows[0][lane] + at, mul_add(left, own, mul_add(right, other, centre)));
      store(sound->rows[1][lane] + at, mul_add(right, own, mul_add(left, other, centre)));
    }
  }
}

ALWAYS_INLINE void copy(float* to, const float* from, size_t count) {
#pragma GCC unroll 18
  for (size_t i = 0; i < count; i += LANES) {
    store(to + i, in_register(load(from + i)));
  }
}

/// For whole grains, which are too short to be worth a call.
static inline void clear(float* sums, size_t frames) {
  const Floats zeros = in_register(splat(0.0f));
  for (size_t first = 0; first < frames; first += GRAIN) {
    for (size_t i = 0; i < GRAIN; i += LANES) {
      store(sums + first + i, zeros);
    }
  }
}

static inline size_t buses_of(const Timbre* timbre) {
  return timbre->unison > 1 ? BUSES : 1;
}

/// Adds a voice's sharp waves to its residuals. The `sharp` sums are zeros, before and after.
static inline void finish_voice(const VoiceBatch* batch, const SourceKnot* knots,
                                const StackPlan* plan, size_t lane, SharpSums* sharp) {
  Stack* const stack = &batch->voices[lane]->stack;
  const size_t buses = buses_of(batch->timbre);
  const size_t frames = (size_t)plan->grains * GRAIN;
  for (size_t bus = 0; bus < buses; ++bus) {
    copy(sharp[bus], stack->overhangs[bus].sharp, GRAIN);
  }
  for (size_t i = 0; i < plan->count; ++i) {
    if (plan->oscillators[i].heard >> lane & 1U) {
      draw(plan, i, lane, stack, sharp[plan->oscillators[i].bus] + GRAIN);
    }
  }
  if (buses > 1) {
    mix_sides(sharp, knots, plan->grains, lane, batch->sound);
  } else {
    float* const row = batch->sound->rows[0][lane];
#pragma GCC unroll 4
    for (size_t i = 0; i < frames; i += LANES) {
      store(row + i, take(sharp[0] + i) + load(row + i));
    }
  }
  for (size_t bus = 0; bus < buses; ++bus) {
    copy(stack->overhangs[bus].sharp, sharp[bus] + frames, GRAIN);
    clear(sharp[bus] + frames, GRAIN);
    copy(stack->overhangs[bus].residuals, batch->sound->rows[bus][lane] + frames,
         RESIDUAL_OVERHANG);
  }
  stack->rewind = 0;
}

static void run(const VoiceBatch* batch, const SourceKnot* knots, StackPlan* plan) {
  const size_t frames = (size_t)plan->grains * GRAIN;
  ALIGNED SharpSums sharp[BUSES];
  KERNEL(stack_plan)(batch, knots, plan);
  for (size_t bus = 0; bus < buses_of(batch->timbre); ++bus) {
    clear(sharp[bus], GRAIN + frames);
    FOR_EACH_BIT(plan->lanes, lane) {
      float* const row = batch->sound->rows[bus][lane];
      copy(row, batch->voices[lane]->stack.overhangs[bus].residuals, RESIDUAL_OVERHANG);
      clear(row + RESIDUAL_OVERHANG, frames);
    }
  }
  KERNEL(stack_add_edges)(plan, batch->timbre->edges);
  FOR_EACH_BIT(plan->lanes, lane) {
    finish_voice(batch, knots, plan, lane, sharp);
  }
}

void KERNEL(stack_run)(const VoiceBatch* batch) {
  StackPlan plan;
  plan.lanes = 0;
  for (uint32_t lane = 0; lane < batch->count; ++lane) {
    Stack* const stack = &batch->voices[lane]->stack;
    if (stack->rewind > 0) {
      memset(stack->overhangs, 0, buses_of(batch->timbre) * sizeof(Overhang));
      plan.lanes |= 1U << lane;
    }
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
