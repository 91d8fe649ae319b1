// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The oscillators of a batch of voices. Their phases are planned with a voice in each lane, and
// drawn with a frame in each.

#include "dsp/synth/batch_lanes.h"
#include "dsp/tone/waveform_lanes.h"

/// The outermost copies at full spread are off by this share of the frequency: 50 cents.
static const float widest_detuning = 0.0289f;

/// So that no phase ever stands still.
static const float slowest_tone = 0x1p-20f;

/// The phase of frame n in a grain is exactly phase + n step + n (n - 1) / 2 slope.
typedef struct {
  Words phase;
  Words step;
  Words slope;
} Course;

enum { GRAIN_PAIRS = GRAIN * (GRAIN - 1) / 2 };

/// One oscillator of each voice, for one grain.
typedef struct {
  Course edges[2]; ///< Leading and trailing
  Floats gain;
  Floats gain_slope;
} GrainPlan;

/// The same oscillator of each voice.
typedef struct {
  const VoiceBatch* batch;
  const SourceKnot* knots;
  uint32_t grains;
  uint32_t lanes; ///< A bit for each that runs
  uint32_t source;
  uint32_t copy;
  int wave;
  uint32_t bus;
  float detuning;
  float gain;
} Copies;

/// The first copy is in the middle, and the others go outwards in pairs, high and low on changing
/// sides. They are unevenly apart, so that their beats make no pattern.
static inline void place_copy(Copies* copies, uint32_t unison) {
  const uint32_t rank = (copies->copy + unison % 2) / 2 * 2 + 1 - unison % 2;
  const float distance = (float)rank / (float)more(unison - 1, 1);
  copies->detuning =
      (copies->copy % 2 ? widest_detuning : -widest_detuning) * distance * (0.7f + 0.3f * distance);
  copies->bus = rank == 0 ? BUS_CENTRE : BUS_LEFT + (copies->copy + rank / 2 + copies->source) % 2;
  copies->gain = 1.0f / sqrtf((float)unison);
}

static inline Words to_phase(Floats cycles) {
  return (Words) __builtin_convertvector(cycles * 0x1p31f, Ints) << 1U;
}

typedef struct {
  Words step;
  Floats gain;
} Tone;

ALWAYS_INLINE Tone tone_at(const Copies* copies, int wave, const SourceKnot* knot) {
  const Floats plain = knot->frequencies[copies->source];
  const Floats frequency = mul_add(knot->spread * copies->detuning, plain, plain);
  const Floats gain = (copies->source == 0 ? 1.0f - knot->mix : knot->mix) * copies->gain;
  const Floats fade = (0.495f - frequency) * (float)(1.0 / (0.495 - NYQUIST_FADE_START));
  const Floats step = clamped(frequency, slowest_tone, (float)FASTEST_TONE) * 0x1p32f;
  return (Tone){(Words) __builtin_convertvector(step, Ints),
                wave == VOICE_NOISE ? gain : gain * clamped(fade, 0.0f, 1.0f)};
}

static inline Words course_end(const Course* course) {
  return course->phase + course->step * GRAIN + course->slope * GRAIN_PAIRS;
}

/// A bit for each lane whose phase wraps within the grain.
static inline uint32_t wrapping_lanes(const Course* course) {
  const Floats mean_step = mul_add(to_floats((Ints)course->slope), splat(0.5f * (GRAIN - 1)),
                                   2.0f * to_floats((Ints)(course->step >> 1U)));
  return top_bits((Words)((course_end(course) < course->phase) | (mean_step > 0x1p31f / GRAIN)));
}

/// What the width moves by in each frame of a grain. The trailing edge must keep going forwards.
static inline Words width_step(Words width, Floats wanted, Words step, Words next_step) {
  const Floats most = 0.5f * smaller(to_floats((Ints)step), to_floats((Ints)next_step));
  const Floats way = to_floats((Ints)((to_phase(wanted) >> 1U) - (width >> 1U))) * (2.0f / GRAIN);
  return (Words) __builtin_convertvector(larger(smaller(way, most), -most), Ints);
}

/// Returns a byte for each grain, with a bit for each lane in which the oscillator has an edge.
ALWAYS_INLINE void plan(const Copies* copies, int wave, GrainPlan* plans, uint64_t wraps[2]) {
  FullVoice* const* const voices = copies->batch->voices;
  Words phase;
  Words width;
  for (size_t lane = 0; lane < LANES; ++lane) {
    phase[lane] = voices[lane]->stack.phases[copies->source][copies->copy];
    width[lane] = voices[lane]->stack.widths[copies->source][copies->copy];
  }
  Tone tone = tone_at(copies, wave, copies->knots);
  for (uint32_t grain = 0; grain < copies->grains; ++grain) {
    const SourceKnot* const knot = &copies->knots[grain + 1];
    const Tone next = tone_at(copies, wave, knot);
    const Course leading = {phase, tone.step, (Words)((Ints)(next.step - tone.step) / GRAIN)};
    plans[grain].edges[0] = leading;
    plans[grain].gain = tone.gain;
    plans[grain].gain_slope = (next.gain - tone.gain) * (1.0f / GRAIN);
    const uint32_t heard = copies->lanes & top_bits((Words)(tone.gain + next.gain > 0.0f));
    wraps[0] |= (uint64_t)(wrapping_lanes(&leading) & heard) << 8 * grain;
    if (wave == WAVE_SQUARE || wave == WAVE_TRIANGLE) {
      const Words widening = width_step(width, knot->width, tone.step, next.step);
      plans[grain].edges[1] = (Course){phase - width, tone.step - widening, leading.slope};
      wraps[1] |= (uint64_t)(wrapping_lanes(&plans[grain].edges[1]) & heard) << 8 * grain;
      width += widening * GRAIN;
    }
    phase = course_end(&leading);
    tone = next;
  }
  FOR_EACH_BIT(copies->lanes, lane) {
    voices[lane]->stack.phases[copies->source][copies->copy] = phase[lane];
    voices[lane]->stack.widths[copies->source][copies->copy] = width[lane];
  }
}

/// Where the new grains begin.
static inline float* bus_of(const Copies* copies, size_t lane) {
  return copies->batch->sound->buses[copies->bus][lane] + GRAIN;
}

/// One voice's course, with a frame in each lane and a vector for each step.
static inline Course course_in_time(const Course* course, size_t lane) {
  const Words frames = lane_numbers();
  const Words step = (Words){0} + course->step[lane];
  const Words slope = (Words){0} + course->slope[lane];
  return (Course){course->phase[lane] + frames * step + frames * (frames - 1) / 2 * slope,
                  LANES * step + (LANES * frames + LANES * (LANES - 1) / 2) * slope,
                  LANES * LANES * slope};
}

static inline Words course_next(Course* course) {
  const Words phase = course->phase;
  course->phase += course->step;
  course->step += course->slope;
  return phase;
}

ALWAYS_INLINE void draw_grain(int wave, const GrainPlan* plan, size_t lane, bool fades,
                              const float* noise, float* sums) {
  Course leading = course_in_time(&plan->edges[0], lane);
  Course trailing = wave == WAVE_SQUARE || wave == WAVE_TRIANGLE
                        ? course_in_time(&plan->edges[1], lane)
                        : leading;
  const Floats first_gain = splat(plan->gain[lane]);
  const Floats gain_slope = splat(plan->gain_slope[lane]);
#pragma GCC unroll 8
  for (uint32_t i = 0; i < GRAIN; i += LANES) {
    const Words phase = course_next(&leading);
    const Floats gain = fades ? mul_add(counting_from(i), gain_slope, first_gain) : first_gain;
    Floats sound;
    if (wave == WAVE_SAW) { // Its scale goes into the gain, which saves a product for each vector
      store(sums + i,
            mul_add(to_floats((Ints)(phase - HALF_CYCLE)), gain * 0x1p-31f, load(sums + i)));
      continue;
    }
    if (wave == VOICE_NOISE) {
      sound = load(noise + i);
    } else if (wave == WAVE_SINE) {
      sound = sine_lanes(phase);
    } else {
      sound = sharp_plus(splat(0.0f), (Wave)wave, phase, course_next(&trailing));
    }
    store(sums + i, mul_add(sound, gain, load(sums + i)));
  }
}

ALWAYS_INLINE void draw(const Copies* copies, int wave, const GrainPlan* plans) {
  Words slopes = {0};
  Words gains = {0};
  for (size_t grain = 0; grain < copies->grains; ++grain) {
    slopes |= (Words)plans[grain].gain_slope;
    gains |= (Words)plans[grain].gain;
  }
  const bool fades = !all_zero(slopes);
  const uint32_t heard =
      wave == VOICE_NOISE ? UINT32_MAX : top_bits((Words)((gains | slopes) != 0));
  FOR_EACH_BIT(copies->lanes & heard, lane) {
    ALIGNED float noise[CHUNK];
    if (wave == VOICE_NOISE) {
      White* const white = &copies->batch->voices[lane]->stack.noises[copies->source][copies->copy];
      KERNEL(white_uniform)(white, noise, copies->grains * GRAIN);
    }
    float* const sums = bus_of(copies, lane);
    for (size_t grain = 0, at = 0; grain < copies->grains; ++grain, at += GRAIN) {
      if (fades) {
        draw_grain(wave, &plans[grain], lane, true, noise + at, sums + at);
      } else {
        draw_grain(wave, &plans[grain], lane, false, noise + at, sums + at);
      }
    }
  }
}

/// Solves for the time of each wrap. Half a unit of phase is taken off the way to it, so that no
/// rounding can put an edge on the wrong side of a frame.
ALWAYS_INLINE void add_edges(const Copies* copies, Wave wave, uint32_t taps, const GrainPlan* plans,
                             int kind, uint64_t wraps) {
  const EdgeTable* const table = copies->batch->timbre->edges;
  const Residual* const residual = wave == WAVE_TRIANGLE ? &table->corner : &table->step;
  const float sign = kind == 0 && wave != WAVE_SAW ? 1.0f : -1.0f;
  for (; wraps; wraps &= wraps - 1) {
    const size_t grain = (size_t)__builtin_ctzll(wraps) / 8;
    const size_t lane = (size_t)__builtin_ctzll(wraps) % 8;
    const GrainPlan* const plan = &plans[grain];
    const Course* const course = &plan->edges[kind];
    const double slope = (int32_t)course->slope[lane];
    const double step = course->step[lane] - 0.5 * slope;
    const double travel = GRAIN * (step + 0.5 * GRAIN * slope);
    float* const sums = bus_of(copies, lane) + grain * GRAIN - GRAIN;
    for (double way = 0x1p32 - 0.5 - course->phase[lane]; way < travel; way += 0x1p32) {
      const double speed = sqrt(step * step + 2.0 * slope * way);
      const double time = 2.0 * way / (step + speed);
      const uint32_t frame = fewer((uint32_t)(int32_t)time + 1, GRAIN);
      float size = 2.0f * sign * (plan->gain[lane] + (float)time * plan->gain_slope[lane]);
      if (wave == WAVE_TRIANGLE) {
        const double width =
            (plan->edges[0].phase[lane] - plan->edges[1].phase[lane]) +
            time * (int32_t)(plan->edges[0].step[lane] - plan->edges[1].step[lane]);
        size *= (float)(speed * 0x1p32 / (width * (0x1p32 - width)));
      }
      add_residual(sums, residual, taps,
                   edge_at(GRAIN + frame, (frame - time) * EDGE_SEGMENTS, size));
    }
  }
}

ALWAYS_INLINE void add_wave(const Copies* copies, int wave) {
  GrainPlan plans[MOST_GRAINS];
  uint64_t wraps[2] = {0, 0};
  plan(copies, wave, plans, wraps);
  draw(copies, wave, plans);
  if (wave == WAVE_SINE || wave == VOICE_NOISE) {
    return;
  }
  for (int kind = 0; kind < (int)kinds_of_edge((Wave)wave); ++kind) {
    if (copies->batch->timbre->edges->taps == SHORT_EDGE_TAPS) {
      add_edges(copies, (Wave)wave, SHORT_EDGE_TAPS, plans, kind, wraps[kind]);
    } else {
      add_edges(copies, (Wave)wave, LONG_EDGE_TAPS, plans, kind, wraps[kind]);
    }
  }
}

static void add_copies(const Copies* copies) {
  if (copies->wave == WAVE_SAW) {
    add_wave(copies, WAVE_SAW);
  } else if (copies->wave == WAVE_SQUARE) {
    add_wave(copies, WAVE_SQUARE);
  } else if (copies->wave == WAVE_TRIANGLE) {
    add_wave(copies, WAVE_TRIANGLE);
  } else if (copies->wave == WAVE_SINE) {
    add_wave(copies, WAVE_SINE);
  } else {
    add_wave(copies, VOICE_NOISE);
  }
}

/// Takes the phases back to where the first residual that can be heard begins.
static void rewind_copies(const Copies* copies) {
  const Words steps = tone_at(copies, copies->wave, copies->knots).step;
  const Words widths = to_phase(copies->knots->width);
  FOR_EACH_BIT(copies->lanes, lane) {
    Stack* const stack = &copies->batch->voices[lane]->stack;
    stack->widths[copies->source][copies->copy] = widths[lane];
    stack->phases[copies->source][copies->copy] +=
        stack_lead(copies->wave, widths[lane]) - stack->rewind * steps[lane];
  }
}

static inline void copy_overhang(float* to, const float* from) {
#pragma GCC unroll 18
  for (size_t i = 0; i < BUS_OVERHANG; i += LANES) {
    store(to + i, load(from + i));
  }
}

static void run(Copies copies, bool rewinds) {
  const VoiceBatch* const batch = copies.batch;
  const uint32_t unison = batch->timbre->unison;
  const size_t buses = unison > 1 ? BUSES : 1;
  const size_t frames = (size_t)copies.grains * GRAIN;
  FOR_EACH_BIT(copies.lanes, lane) {
    for (size_t bus = 0; bus < buses; ++bus) {
      float* const sums = batch->sound->buses[bus][lane];
      copy_overhang(sums, batch->voices[lane]->stack.overhangs[bus]);
      memset(sums + BUS_OVERHANG, 0, frames * sizeof(float));
    }
  }
  for (copies.source = 0; copies.source < SOURCES; ++copies.source) {
    copies.wave = batch->timbre->waves[copies.source];
    const uint32_t count = copies.wave == VOICE_NOISE ? fewer(unison, MOST_NOISES) : unison;
    for (copies.copy = 0; copies.copy < count; ++copies.copy) {
      place_copy(&copies, count);
      if (rewinds) {
        rewind_copies(&copies);
      }
      add_copies(&copies);
    }
  }
  FOR_EACH_BIT(copies.lanes, lane) {
    for (size_t bus = 0; bus < buses; ++bus) {
      copy_overhang(batch->voices[lane]->stack.overhangs[bus],
                    batch->sound->buses[bus][lane] + frames);
    }
  }
}

/// New voices run for two grains unheard, which leaves their buses as if they had always run.
static void start_new_voices(const VoiceBatch* batch) {
  uint32_t lanes = 0;
  for (uint32_t lane = 0; lane < batch->count; ++lane) {
    lanes |= (uint32_t)(batch->voices[lane]->stack.rewind > 0) << lane;
  }
  if (lanes) {
    const SourceKnot still[] = {batch->sources[0], batch->sources[0], batch->sources[0]};
    FOR_EACH_BIT(lanes, lane) {
      memset(batch->voices[lane]->stack.overhangs, 0, sizeof(batch->voices[lane]->stack.overhangs));
    }
    run((Copies){.batch = batch, .knots = still, .grains = 2, .lanes = lanes}, true);
    FOR_EACH_BIT(lanes, lane) {
      batch->voices[lane]->stack.rewind = 0;
    }
  }
}

/// Turns the three buses into two sides. The copies keep their power as they move outwards.
static void spread_out(const VoiceBatch* batch) {
  Floats fars[MOST_GRAINS + 1];
  Floats nears[MOST_GRAINS + 1];
  for (size_t knot = 0; knot <= batch->grains; ++knot) {
    const Floats closeness = 1.0f - batch->sources[knot].spread;
    fars[knot] = closeness * closeness;
    nears[knot] = square_root(2.0f - fars[knot] * fars[knot]);
  }
  for (size_t lane = 0; lane < batch->count; ++lane) {
    float* const centre = batch->sound->buses[BUS_CENTRE][lane];
    float* const left = batch->sound->buses[BUS_LEFT][lane];
    const float* const right = batch->sound->buses[BUS_RIGHT][lane];
    for (size_t grain = 0; grain < batch->grains; ++grain) {
      const Floats far_first = splat(fars[grain][lane]);
      const Floats near_first = splat(nears[grain][lane]);
      const Floats far_move = fars[grain + 1][lane] - far_first;
      const Floats near_move = nears[grain + 1][lane] - near_first;
#pragma GCC unroll 8
      for (uint32_t i = 0; i < GRAIN; i += LANES) {
        const size_t at = grain * GRAIN + i;
        const Floats share = counting_from(i) * (1.0f / GRAIN);
        const Floats far_gain = mul_add(share, far_move, far_first);
        const Floats near_gain = mul_add(share, near_move, near_first);
        const Floats buses[BUSES] = {load(centre + at), load(left + at), load(right + at)};
        store(centre + at, mul_add(buses[1], near_gain, mul_add(buses[2], far_gain, buses[0])));
        store(left + at, mul_add(buses[2], near_gain, mul_add(buses[1], far_gain, buses[0])));
      }
    }
  }
}

void KERNEL(stack_run)(const VoiceBatch* batch) {
  start_new_voices(batch);
  run((Copies){.batch = batch,
               .knots = batch->sources,
               .grains = batch->grains,
               .lanes = (1U << batch->count) - 1},
      false);
  if (batch->timbre->unison > 1) {
    spread_out(batch);
  }
}
