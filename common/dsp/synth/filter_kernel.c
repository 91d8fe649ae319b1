// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A state-variable filter in trapezoidal form, with a voice in each lane.
//
// The bilinear transform bends the scale of frequency: at a quarter of the rate, a low-pass would
// be 4 dB low for each two poles. With W = tan x, though, x^2 is close to W^2 / (1 + a W^2). Put
// into the analogue magnitude, that gives a response of the same order in W, which is built here.
//
// The coefficients move in straight lines between exact points. With no input, each point's update
// shrinks the state, and so does any mean of two. So no modulation can make the filter run away.

#include "dsp/synth/batch_lanes.h"

/// In octaves above one cycle a frame. The top is 0.47 of the rate.
static const float lowest_cutoff = -16.0f;
static const float highest_cutoff = -1.09f;

/// A straight line may span a grain while the cutoff's bend, in octaves squared, is under this.
/// That leaves side bands under -90 dB. A line that is n times as short takes n^2 times as much.
static const float gentlest_bend = 4e-4f;
enum { SHORT_SPAN = 8 };

/// How the two states change in a frame, and the shares of those changes in the output.
enum { DAMPING, TURN, PULL, BAND_SHARE, LOW_SHARE, COEFFICIENTS };

typedef struct {
  Floats stages[FILTER_MOST_STAGES][COEFFICIENTS];
} Tuning;

typedef struct {
  Floats states[2][2 * FILTER_MOST_STAGES]; ///< For each side and stage, the band's and the low's
  Floats frames[2][GRAIN];
} Signal;

ALWAYS_INLINE Tuning tuning_at(FilterType type, uint32_t stages, Floats cutoff, Floats resonance) {
  const Floats x = (float)M_PI * exp2_lanes(clamped(cutoff, lowest_cutoff, highest_cutoff));
  const Floats xx = x * x;
  const Floats cotangent = mul_add(mul_add(xx, splat(15.0f), splat(-420.0f)), xx, splat(945.0f)) /
                           (x * mul_add(xx - 105.0f, xx, splat(945.0f))); // By Pade
  const Floats c = cotangent * cotangent;
  // The root of the `a` that errs least up to a quarter of the rate, and a scale that is exact at
  // the cutoff: (f / cutoff)^2 = scale W^2 / (1 + a W^2).
  const Floats root_a = mul_subtract(xx * xx, splat(0.034f), splat(0.7975f));
  const Floats a = root_a * root_a;
  const Floats scale = a + c;
  Tuning tuning;
#pragma GCC unroll 2
  for (uint32_t stage = 0; stage < stages; ++stage) {
    Floats damping = splat((float)filter_damping(type, stage));
    if (stage == 0) {
      damping *= exp2_lanes(resonance * -(float)FILTER_RESONANCE_HALVINGS);
    }
    // The denominator is 1 + d1 s + d2 s^2.
    const Floats band = damping * damping * scale;
    const Floats d2 = square_root(mul_add(band, a, c * c));
    const Floats d1 = square_root(mul_add(larger(d2 - c, splat(0.0f)), splat(2.0f), band));
    const Floats root_d2 = square_root(d2);
    const Floats pull = 2.0f / (1.0f + d1 + d2);
    const Floats half_g = 0.5f / root_d2;
    Floats* const out = tuning.stages[stage];
    out[DAMPING] = -(1.0f + d1) * pull;
    out[TURN] = root_d2 * pull;
    out[PULL] = pull;
    if (type == FILTER_HIGH_PASS) { // scale s^2
      out[BAND_SHARE] = scale * half_g;
      out[LOW_SHARE] = splat(0.0f);
    } else if (type == FILTER_BAND_PASS) { // sqrt(band) s (1 + sqrt(a) s)
      out[BAND_SHARE] = square_root(band) * root_a * half_g;
      out[LOW_SHARE] = square_root(band) * 0.5f;
    } else { // (1 + sqrt(a) s)^2
      out[BAND_SHARE] = a * half_g;
      out[LOW_SHARE] = root_a + 0.5f;
    }
  }
  return tuning;
}

static inline Floats cutoff_of(const FilterKnot* knot) {
  return mul_add(envelope_level_lanes(&knot->envelope), knot->envelope_depth,
                 mul_add(knot->lfo, knot->lfo_depth, knot->cutoff));
}

/// The knot for a frame within the grain that begins at `knots`.
static inline FilterKnot knot_within(const FilterKnot* knots, uint32_t frame) {
  const float share = (float)frame / GRAIN;
  const Ints lfo_step = (Ints)(knots[1].lfo_phase - knots[0].lfo_phase) / GRAIN;
  FilterKnot knot = {
      .cutoff = between(knots[0].cutoff, knots[1].cutoff, share),
      .resonance = between(knots[0].resonance, knots[1].resonance, share),
      .envelope_depth = between(knots[0].envelope_depth, knots[1].envelope_depth, share),
      .lfo_depth = between(knots[0].lfo_depth, knots[1].lfo_depth, share),
      .lfo = sine_lanes(knots[0].lfo_phase + (Words)lfo_step * frame),
      .envelope = envelope_after(knots[0].envelope, (float)frame),
  };
  knot.envelope.floor = between(knots[0].envelope.floor, knots[1].envelope.floor, share);
  return knot;
}

/// How far the coefficients stray from a line across the grain: by the square of the cutoff's
/// travel, as they follow it exponentially, and by the curves of the envelope and the LFO.
static inline Floats bend_of(const FilterKnot* knots) {
  const EnvelopeLanes* const from = &knots[0].envelope;
  const EnvelopeLanes* const to = &knots[1].envelope;
  const Floats depth = magnitude(knots[1].envelope_depth);
  const Floats rise = depth * magnitude(from->rise_slope) * (from->rise_frames - to->rise_frames);
  const Floats fall = depth * magnitude(to->top - to->floor) * (from->fall_left - to->fall_left);
  const Floats lfo_angle = magnitude(to_floats((Ints)(knots[1].lfo_phase - knots[0].lfo_phase))) *
                           (float)(2.0 * M_PI * 0x1p-32);
  const Floats swing = knots[1].lfo_depth * lfo_angle;
  const Floats travel = rise + fall + swing + magnitude(knots[1].cutoff - knots[0].cutoff) +
                        magnitude(knots[1].envelope_depth - knots[0].envelope_depth) +
                        magnitude(knots[1].lfo_depth - knots[0].lfo_depth) +
                        depth * magnitude(to->floor - from->floor);
  const Floats corner = where(to->rise_frames == 0.0f, rise);
  return travel * travel + fall * from->fall_rate * (float)GRAIN + swing * lfo_angle + corner;
}

ALWAYS_INLINE void run_span(uint32_t stages, uint32_t sides, float low_gain, const Tuning* from,
                            const Tuning* to, Signal* signal, uint32_t first, uint32_t frames) {
  Tuning now;
  Tuning slopes;
  Floats states[2][2 * FILTER_MOST_STAGES];
#pragma GCC unroll 2
  for (size_t stage = 0; stage < stages; ++stage) {
#pragma GCC unroll 5
    for (size_t k = 0; k < COEFFICIENTS; ++k) {
      now.stages[stage][k] = from->stages[stage][k];
      slopes.stages[stage][k] =
          (to->stages[stage][k] - from->stages[stage][k]) * (1.0f / (float)frames);
    }
#pragma GCC unroll 4
    for (size_t i = 0; i < 2 * (size_t)sides; ++i) {
      states[i / 2][2 * stage + i % 2] = signal->states[i / 2][2 * stage + i % 2];
    }
  }
  for (size_t frame = first; frame < first + frames; ++frame) {
#pragma GCC unroll 2
    for (size_t side = 0; side < sides; ++side) {
      Floats x = signal->frames[side][frame];
#pragma GCC unroll 2
      for (size_t stage = 0; stage < stages; ++stage) {
        const Floats* const k = now.stages[stage];
        Floats* const band = &states[side][2 * stage];
        Floats* const low = band + 1;
        const Floats error = x - *low;
        const Floats band_change = mul_add(k[TURN], error, k[DAMPING] * *band);
        const Floats low_change = mul_add(k[PULL], error, k[TURN] * *band);
        x = mul_add(k[BAND_SHARE], band_change,
                    mul_add(k[LOW_SHARE], low_change, stages > 1 ? *low : *low * low_gain));
        *band += band_change;
        *low += low_change;
      }
      signal->frames[side][frame] = x;
    }
#pragma GCC unroll 10
    for (size_t i = 0; i < (size_t)stages * COEFFICIENTS; ++i) {
      now.stages[i / COEFFICIENTS][i % COEFFICIENTS] +=
          slopes.stages[i / COEFFICIENTS][i % COEFFICIENTS];
    }
  }
#pragma GCC unroll 2
  for (size_t side = 0; side < sides; ++side) {
#pragma GCC unroll 4
    for (size_t i = 0; i < 2 * (size_t)stages; ++i) {
      signal->states[side][i] = states[side][i];
    }
  }
}

/// Runs a grain along lines of `span` frames. `ends` are the tunings of its two knots.
ALWAYS_INLINE void run_lines(FilterType type, uint32_t stages, uint32_t sides,
                             const FilterKnot* knots, const Tuning* ends, uint32_t span,
                             Signal* signal) {
  Tuning within[GRAIN];
  for (uint32_t line = 1; line * span < GRAIN; ++line) {
    const FilterKnot knot = knot_within(knots, line * span);
    within[line] = tuning_at(type, stages, cutoff_of(&knot), knot.resonance);
  }
  for (uint32_t line = 0; line * span < GRAIN; ++line) {
    run_span(stages, sides, type == FILTER_LOW_PASS_12 ? 1.0f : 0.0f,
             line > 0 ? &within[line] : &ends[0],
             (line + 1) * span < GRAIN ? &within[line + 1] : &ends[1], signal, line * span, span);
  }
}

static void keep_lanes(Ints lanes, const Signal* from, Signal* to, uint32_t sides) {
  for (size_t side = 0; side < sides; ++side) {
    for (size_t i = 0; i < 2 * (size_t)FILTER_MOST_STAGES; ++i) {
      to->states[side][i] = choose(lanes, from->states[side][i], to->states[side][i]);
    }
    for (size_t i = 0; i < GRAIN; ++i) {
      to->frames[side][i] = choose(lanes, from->frames[side][i], to->frames[side][i]);
    }
  }
}

/// Each voice gets the longest lines that its own motion allows, whichever others share its batch.
ALWAYS_INLINE void run_grain(FilterType type, uint32_t stages, uint32_t sides,
                             const FilterKnot* knots, const Tuning* ends, Floats bend,
                             Signal* signal) {
  static const uint32_t spans[] = {GRAIN, SHORT_SPAN, 1};
  const Ints is_gentle = bend < gentlest_bend;
  const Ints is_moderate = bend < gentlest_bend * (GRAIN * GRAIN) / (SHORT_SPAN * SHORT_SPAN);
  const Ints users[] = {is_gentle, is_moderate & ~is_gentle, ~is_moderate};
  for (size_t i = 0; i < 3; ++i) {
    if (!all_zero((Words)users[i])) {
      Signal copy;
      Signal* const own = all_zero((Words)~users[i]) ? signal : memcpy(&copy, signal, sizeof(copy));
      run_lines(type, stages, sides, knots, ends, spans[i], own);
      if (own != signal) {
        keep_lanes(users[i], own, signal, sides);
      }
    }
  }
}

ALWAYS_INLINE void run(const VoiceBatch* batch, FilterType type, uint32_t stages, uint32_t sides) {
  Tuning tunings[MOST_GRAINS + 1];
  Floats bends[MOST_GRAINS];
  for (size_t i = 0; i <= batch->grains; ++i) {
    const FilterKnot* const knot = &batch->filters[i];
    tunings[i] = tuning_at(type, stages, cutoff_of(knot), knot->resonance);
    if (i < batch->grains) {
      bends[i] = bend_of(knot);
    }
  }
  float* states[LANES];
  float* rows[2][LANES];
  for (size_t lane = 0; lane < LANES; ++lane) {
    states[lane] = batch->voices[lane]->filters[0];
    for (size_t side = 0; side < sides; ++side) {
      rows[side][lane] = batch->sound->buses[side][lane < batch->count ? lane : 0];
    }
  }
  Signal signal;
  rows_to_lanes(states, 0, 2 * (size_t)FILTER_MOST_STAGES * sides, signal.states);
  for (size_t grain = 0; grain < batch->grains; ++grain) {
    for (size_t side = 0; side < sides; ++side) {
      rows_to_lanes(rows[side], grain * GRAIN, GRAIN, signal.frames[side]);
    }
    run_grain(type, stages, sides, &batch->filters[grain], &tunings[grain], bends[grain], &signal);
    for (size_t side = 0; side < sides; ++side) {
      lanes_to_rows(signal.frames[side], rows[side], grain * GRAIN, GRAIN);
    }
  }
  lanes_to_rows(signal.states, states, 0, 2 * (size_t)FILTER_MOST_STAGES * sides);
}

void KERNEL(filter_run)(const VoiceBatch* batch) {
  const FilterType type = batch->timbre->filter;
  const bool is_stereo = timbre_sides(batch->timbre) == 2;
  if (type == FILTER_LOW_PASS_24 && is_stereo) {
    run(batch, FILTER_LOW_PASS_24, 2, 2);
  } else if (type == FILTER_LOW_PASS_24) {
    run(batch, FILTER_LOW_PASS_24, 2, 1);
  } else if (is_stereo) {
    run(batch, type, 1, 2);
  } else {
    run(batch, type, 1, 1);
  }
}
