// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The filter's coefficients for a cutoff and a resonance.
//
// The bilinear transform bends the scale of frequency: at a quarter of the rate, a low-pass would
// be 4 dB low for each two poles. With W = tan x, though, x^2 is close to W^2 / (1 + a W^2). Put
// into the analogue magnitude, that gives a response of the same order in W, which is built here.

#include "dsp/synth/filter_lanes.h"

/// In octaves above one cycle a frame. The top is 0.47 of the rate.
static const float lowest_cutoff = -16.0f;
static const float highest_cutoff = -1.09f;

/// A straight line may span a grain while the cutoff's bend, in octaves squared, is under this.
/// That leaves side bands under -90 dB. A line that is n times as short takes n^2 times as much.
static const float gentlest_bend = 4e-4f;

typedef struct {
  Floats cutoff; ///< In octaves above one cycle a frame
  Floats resonance;
  Coefficients* coefficients; ///< Where they go
} FilterPoint;

/// (f / cutoff)^2 = (a + c) W^2 / (1 + a W^2), which is exact at the cutoff.
typedef struct {
  Floats c; ///< 1 / W^2 at the cutoff
  Floats root_a;
} Warp;

/// The denominator of a stage is 1 + d1 s + d2 s^2.
typedef struct {
  Floats d1;
  Floats d2;
  Floats band; ///< The square of its damping, times a + c
} Poles;

/// `x` is pi times the cutoff. The `a` is the one that errs least up to a quarter of the rate.
static inline Warp warp_at(Floats x) {
  const Floats xx = x * x;
  const Floats cotangent = mul_add(mul_add(xx, splat(15.0f), splat(-420.0f)), xx, splat(945.0f)) /
                           (x * mul_add(xx - 105.0f, xx, splat(945.0f))); // By Pade
  return (Warp){cotangent * cotangent, mul_subtract(xx * xx, splat(0.034f), splat(0.7975f))};
}

static inline Poles poles_of(Warp warp, Floats damping) {
  const Floats a = warp.root_a * warp.root_a;
  const Floats band = damping * damping * (a + warp.c);
  const Floats d2 = square_root(mul_add(band, a, warp.c * warp.c));
  const Floats d1 = square_root(mul_add(larger(d2 - warp.c, splat(0.0f)), splat(2.0f), band));
  return (Poles){d1, d2, band};
}

static inline void tune_stage(FilterType type, Warp warp, Poles poles, Floats out[COEFFICIENTS]) {
  const Floats a = warp.root_a * warp.root_a;
  const Floats root_d2 = square_root(poles.d2);
  const Floats pull = 2.0f / (1.0f + poles.d1 + poles.d2);
  const Floats half_g = 0.5f / root_d2;
  out[DAMPING] = -(1.0f + poles.d1) * pull;
  out[TURN] = root_d2 * pull;
  out[PULL] = pull;
  if (type == FILTER_HIGH_PASS) { // (a + c) s^2
    out[BAND_SHARE] = (a + warp.c) * half_g;
    out[LOW_SHARE] = splat(0.0f);
  } else if (type == FILTER_BAND_PASS) { // sqrt(band) s (1 + sqrt(a) s)
    out[BAND_SHARE] = square_root(poles.band) * warp.root_a * half_g;
    out[LOW_SHARE] = square_root(poles.band) * 0.5f;
  } else { // (1 + sqrt(a) s)^2
    out[BAND_SHARE] = a * half_g;
    out[LOW_SHARE] = warp.root_a + 0.5f;
  }
}

/// Each point is one long chain of roots and quotients, so they are
/// worked out in short loops, in which the CPU overlaps many.
static void tune_points(FilterType type, const FilterPoint* points, size_t count) {
  Floats angles[MAX_POINTS];
  Floats sharpenings[MAX_POINTS];
  for (size_t i = 0; i < count; ++i) {
    angles[i] = (float)M_PI * exp2_lanes(clamped(points[i].cutoff, lowest_cutoff, highest_cutoff));
    sharpenings[i] = exp2_lanes(points[i].resonance * -(float)FILTER_RESONANCE_HALVINGS);
  }
  Warp warps[MAX_POINTS];
  for (size_t i = 0; i < count; ++i) {
    warps[i] = warp_at(angles[i]);
  }
  Poles poles[FILTER_MAX_STAGES][MAX_POINTS];
  for (uint32_t stage = 0; stage < filter_stages(type); ++stage) {
    const Floats damping = splat((float)filter_damping(type, stage));
    for (size_t i = 0; i < count; ++i) {
      poles[stage][i] = poles_of(warps[i], stage == 0 ? damping * sharpenings[i] : damping);
    }
  }
  for (uint32_t stage = 0; stage < filter_stages(type); ++stage) {
    for (size_t i = 0; i < count; ++i) {
      tune_stage(type, warps[i], poles[stage][i], points[i].coefficients->stages[stage]);
    }
  }
}

static inline FilterPoint point_of(const FilterKnot* knot, Coefficients* coefficients) {
  return (FilterPoint){mul_add(envelope_level_lanes(&knot->envelope), knot->envelope_depth,
                               mul_add(knot->lfo, knot->lfo_depth, knot->cutoff)),
                       knot->resonance, coefficients};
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

void KERNEL(filter_tune)(const VoiceBatch* batch, BatchTuning* tuning) {
  FilterPoint points[MAX_POINTS];
  size_t count = 0;
  for (size_t knot = 0; knot <= batch->grains; ++knot) {
    points[count++] = point_of(&batch->filters[knot], &tuning->points[knot * SPANS]);
  }
  for (size_t grain = 0; grain < batch->grains; ++grain) {
    const Floats bend = bend_of(&batch->filters[grain]);
    tuning->is_curved[grain] = bend >= gentlest_bend;
    tuning->is_sharp[grain] = bend >= gentlest_bend * (SPANS * SPANS);
    for (uint32_t span = 1; span < SPANS && !all_zero((Words)tuning->is_curved[grain]); ++span) {
      const FilterKnot knot = knot_within(&batch->filters[grain], span * SHORT_SPAN);
      points[count++] = point_of(&knot, &tuning->points[grain * SPANS + span]);
    }
  }
  tune_points(batch->timbre->filter, points, count);
}

void KERNEL(filter_tune_frames)(const VoiceBatch* batch, size_t grain, Coefficients* points) {
  _Static_assert((int)GRAIN <= MAX_POINTS, "tune_points() takes a grain at once");
  FilterPoint frames[GRAIN];
  for (uint32_t frame = 0; frame < GRAIN; ++frame) {
    const FilterKnot knot = knot_within(&batch->filters[grain], frame);
    frames[frame] = point_of(&knot, &points[frame]);
  }
  tune_points(batch->timbre->filter, frames, GRAIN);
}
