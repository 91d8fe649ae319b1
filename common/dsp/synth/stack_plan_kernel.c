// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Plans the phases and gains of a batch's oscillators, and finds the grains that have edges.

#include "dsp/synth/stack_lanes.h"

/// The outermost copies at full spread are off by this share of the frequency: 50 cents.
static const float widest_detuning = 0.0289f;

/// A tone fades out over this share of its frequency, above the highest.
static const float fade_share = 0.04f;

/// So that no phase ever stands still.
static const float slowest_tone = 0x1p-20f;

typedef struct {
  float detuning; ///< At full spread, as a share of the frequency
  float gain;
  uint32_t bus;
  float silent_from; ///< A frequency, under which it fades in
  float fade_slope;
} Placement;

/// The first copy is in the middle, and the others go outwards in pairs, high and low on changing
/// sides. They are unevenly apart, so that their beats make no pattern.
static inline Placement placement_of(const Timbre* timbre, uint32_t source, uint32_t copy,
                                     uint32_t copies) {
  const uint32_t rank = (copy + copies % 2) / 2 * 2 + 1 - copies % 2;
  const float distance = (float)rank / (float)max_u32(copies - 1, 1);
  const float detuning = widest_detuning * distance * (0.7f + 0.3f * distance);
  return (Placement){copy % 2 ? detuning : -detuning, 1.0f / sqrtf((float)copies),
                     rank == 0 ? BUS_CENTRE : BUS_LEFT + (copy + rank / 2 + source) % 2,
                     timbre->highest_tone * (1.0f + fade_share),
                     1.0f / (timbre->highest_tone * fade_share)};
}

static inline Words to_phase(Floats cycles) {
  return (Words) __builtin_convertvector(cycles * 0x1p31f, Ints) << 1U;
}

typedef struct {
  Words step;
  Floats gain;
} CopyTone;

static inline CopyTone tone_at(const OscillatorPlan* oscillator, Placement placement,
                               const SourceKnot* knot) {
  const Floats plain = knot->frequencies[oscillator->source];
  const Floats frequency = mul_add(knot->spread * placement.detuning, plain, plain);
  const Floats gain = (oscillator->source == 0 ? 1.0f - knot->mix : knot->mix) * placement.gain;
  const Floats fade = (placement.silent_from - frequency) * placement.fade_slope;
  const Floats step = clamped(frequency, slowest_tone, (float)FASTEST_TONE) * 0x1p32f;
  return (CopyTone){(Words) __builtin_convertvector(step, Ints),
                    oscillator->wave == VOICE_NOISE ? gain : gain * clamped(fade, 0.0f, 1.0f)};
}

static inline Words phase_after(const GrainPlan* grain, int kind) {
  return grain->phases[kind] + grain->steps[kind] * GRAIN + grain->slope * GRAIN_PAIRS;
}

/// The lanes whose phase wraps within the grain: it ends lower, or it goes nearly all the way
/// round.
static inline Ints wraps_in(const GrainPlan* grain, int kind) {
  const Floats mean_step = mul_add(to_floats((Ints)grain->slope), splat(0.5f * (GRAIN - 1)),
                                   2.0f * to_floats((Ints)(grain->steps[kind] >> 1U)));
  return (phase_after(grain, kind) < grain->phases[kind]) | (mean_step > 0x1.fp31f / GRAIN);
}

static inline void note_wraps(StackPlan* plan, uint32_t slot, Ints lanes) {
  const uint32_t bit = slot * LANES;
  plan->wraps[bit / 64] |= (uint64_t)(top_bits((Words)lanes) & plan->lanes) << bit % 64;
}

/// What the width moves by in each frame of a grain. The trailing edge must keep going forwards.
static inline Words width_step(Words width, Floats wanted, Words step, Words next_step) {
  const Floats most = 0.5f * smaller(to_floats((Ints)step), to_floats((Ints)next_step));
  const Floats way = to_floats((Ints)((to_phase(wanted) >> 1U) - (width >> 1U))) * (2.0f / GRAIN);
  return (Words) __builtin_convertvector(larger(smaller(way, most), -most), Ints);
}

static inline void plan_oscillator(const VoiceBatch* batch, const SourceKnot* knots,
                                   Placement placement, uint32_t index, StackPlan* plan) {
  OscillatorPlan* const oscillator = &plan->oscillators[index];
  const uint32_t source = oscillator->source;
  const uint32_t copy = oscillator->copy;
  const int wave = oscillator->wave;
  Words phase = {0};
  Words width = {0};
  for (size_t lane = 0; lane < LANES; ++lane) {
    phase[lane] = batch->voices[lane]->stack.phases[source][copy];
    width[lane] = batch->voices[lane]->stack.widths[source][copy];
  }
  Words gains = {0};
  Words slopes = {0};
  CopyTone tone = tone_at(oscillator, placement, knots);
  for (uint32_t i = 0; i < plan->grains; ++i) {
    GrainPlan* const grain = &plan->grain_plans[i * plan->count + index];
    const CopyTone next = tone_at(oscillator, placement, &knots[i + 1]);
    const Ints is_heard = tone.gain + next.gain > 0.0f;
    const uint32_t slot = 2 * (i * plan->count + index);
    grain->bus = batch->sound->rows[oscillator->bus];
    grain->first = i * GRAIN;
    grain->wave = wave;
    grain->phases[0] = phase;
    grain->steps[0] = tone.step;
    grain->slope = (Words)((Ints)(next.step - tone.step) / GRAIN);
    grain->gain = tone.gain;
    grain->gain_slope = (next.gain - tone.gain) * (1.0f / GRAIN);
    gains |= (Words)is_heard;
    slopes |= (Words)grain->gain_slope;
    phase = phase_after(grain, 0);
    if (wave != WAVE_SINE && wave != VOICE_NOISE) {
      note_wraps(plan, slot, wraps_in(grain, 0) & is_heard);
    }
    if (wave == WAVE_SQUARE || wave == WAVE_TRIANGLE) {
      const Words widening = width_step(width, knots[i + 1].width, tone.step, next.step);
      grain->phases[1] = grain->phases[0] - width;
      grain->steps[1] = tone.step - widening;
      note_wraps(plan, slot + 1, wraps_in(grain, 1) & is_heard);
      width += widening * GRAIN;
    }
    tone = next;
  }
  oscillator->heard = wave == VOICE_NOISE ? UINT32_MAX : top_bits(gains); // Its stream must go on
  oscillator->fades = !all_zero(slopes);
  FOR_EACH_BIT(plan->lanes, lane) {
    batch->voices[lane]->stack.phases[source][copy] = phase[lane];
    batch->voices[lane]->stack.widths[source][copy] = width[lane];
  }
}

/// Takes the phases back to where the first residual that can be heard begins.
static void rewind_phases(const VoiceBatch* batch, const SourceKnot* knot, Placement placement,
                          const OscillatorPlan* oscillator, uint32_t lanes) {
  const Words steps = tone_at(oscillator, placement, knot).step;
  const Words widths = to_phase(knot->width);
  FOR_EACH_BIT(lanes, lane) {
    Stack* const stack = &batch->voices[lane]->stack;
    stack->widths[oscillator->source][oscillator->copy] = widths[lane];
    stack->phases[oscillator->source][oscillator->copy] +=
        stack_lead(oscillator->wave, widths[lane]) - stack->rewind * steps[lane];
  }
}

static inline uint32_t copies_of(const Timbre* timbre, uint32_t source) {
  return timbre->waves[source] == VOICE_NOISE ? min_u32(timbre->unison, MAX_NOISES)
                                              : timbre->unison;
}

void KERNEL(stack_plan)(const VoiceBatch* batch, const SourceKnot* knots, StackPlan* plan) {
  const Timbre* const timbre = batch->timbre;
  const bool rewinds = batch->voices[__builtin_ctz(plan->lanes)]->stack.rewind > 0;
  plan->count = copies_of(timbre, 0) + copies_of(timbre, 1);
  for (size_t word = 0; word < wrap_words(plan); ++word) {
    plan->wraps[word] = 0;
  }
  for (uint32_t source = 0, index = 0; source < SOURCES; ++source) {
    const uint32_t copies = copies_of(timbre, source);
    for (uint32_t copy = 0; copy < copies; ++copy, ++index) {
      const Placement placement = placement_of(timbre, source, copy, copies);
      plan->oscillators[index] = (OscillatorPlan){
          .wave = timbre->waves[source], .source = source, .copy = copy, .bus = placement.bus};
      if (rewinds) {
        rewind_phases(batch, knots, placement, &plan->oscillators[index], plan->lanes);
      }
      plan_oscillator(batch, knots, placement, index, plan);
    }
  }
}
