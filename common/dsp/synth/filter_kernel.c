// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A state-variable filter in trapezoidal form, with a voice in each lane.
//
// The coefficients move in straight lines between exact points. With no input, each point's update
// shrinks the state, and so does any mean of two. So no modulation can make the filter run away.

#include "dsp/synth/filter_tuning_lanes.h"

/// A straight line may span a grain while the cutoff's bend, in octaves squared, is under this.
/// That leaves side bands under -90 dB. A line that is n times as short takes n^2 times as much.
static const float gentlest_bend = 4e-4f;
enum { SHORT_SPAN = 8 };

/// The PULL of a cutoff at a 64th of the rate.
static const float low_pull = 0.0048f;

typedef struct {
  FILTER_STAGE_FIELDS(Floats);
} StageLanes;

enum { SIDE_FIELDS = FILTER_MOST_STAGES * sizeof(FilterStage) / sizeof(float) };

typedef struct {
  StageLanes stages[2][FILTER_MOST_STAGES]; ///< For each side
  Floats frames[2][GRAIN];
} FilterLanes;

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

/// Runs the statement that follows for each index under a small constant.
#define UNROLLED(index, count)                                                                     \
  _Pragma("GCC unroll 10") for (size_t(index) = 0; (index) < (count); ++(index))

ALWAYS_INLINE Floats run_stage(StageLanes* stage, const Floats* k, Floats x, bool passes_low) {
  const Floats error = x - stage->states[1];
  const Floats band_change = mul_add(k[TURN], error, k[DAMPING] * stage->states[0]);
  const Floats low_change = mul_add(k[PULL], error, k[TURN] * stage->states[0]);
  const Floats low = where((Ints){0} - (int32_t)passes_low, stage->states[1]);
  stage->states[0] += band_change;
  stage->states[1] += low_change;
  stage->changes[0] += band_change;
  stage->changes[1] += low_change;
  return mul_add(k[BAND_SHARE], band_change, mul_add(k[LOW_SHARE], low_change, low));
}

/// A low resonance would ring with the roundings of the states. So their changes, which are small
/// there, are also summed apart, and every few frames those sums put the states right.
ALWAYS_INLINE void correct(StageLanes* stage, const StageLanes* running, Ints is_low) {
  UNROLLED(i, 2) {
    const Floats exact = stage->states[i] + running->changes[i];
    stage->changes[i] = where(is_low, running->changes[i] - (exact - stage->states[i]));
    stage->states[i] = choose(is_low, exact, running->states[i]);
  }
}

/// The layout of the filter, which is constant in each build of the loops.
typedef struct {
  uint32_t stages;
  uint32_t sides;
  bool passes_low;
} Build;

/// With no lane that `is_low`, the compiler drops the sums of the changes.
ALWAYS_INLINE void run_line(Build build, const Tuning* from, const Tuning* to, FilterLanes* signal,
                            size_t first, uint32_t frames, Ints is_low, uint32_t stride) {
  Tuning now;
  Tuning slopes;
  UNROLLED(stage, build.stages) UNROLLED(k, COEFFICIENTS) {
    now.stages[stage][k] = from->stages[stage][k];
    slopes.stages[stage][k] =
        (to->stages[stage][k] - from->stages[stage][k]) * (1.0f / (float)frames);
  }
  for (size_t at = first; at < first + frames; at += stride) {
    StageLanes running[2][FILTER_MOST_STAGES];
    UNROLLED(side, build.sides) UNROLLED(stage, build.stages) {
      running[side][stage] = signal->stages[side][stage];
    }
    for (size_t frame = at; frame < at + stride; ++frame) {
      UNROLLED(side, build.sides) {
        Floats x = signal->frames[side][frame];
        UNROLLED(stage, build.stages) {
          x = run_stage(&running[side][stage], now.stages[stage], x, build.passes_low);
        }
        signal->frames[side][frame] = x;
      }
      UNROLLED(stage, build.stages) UNROLLED(k, COEFFICIENTS) {
        now.stages[stage][k] += slopes.stages[stage][k];
      }
    }
    UNROLLED(side, build.sides) UNROLLED(stage, build.stages) {
      correct(&signal->stages[side][stage], &running[side][stage], is_low);
    }
  }
}

/// Runs a grain along lines of `span` frames. `ends` are the tunings of its two knots.
ALWAYS_INLINE void run_lines(FilterType type, Build build, const FilterKnot* knots,
                             const Tuning* ends, uint32_t span, FilterLanes* signal) {
  Tuning within[GRAIN];
  for (uint32_t frame = span; frame < GRAIN; frame += span) {
    const FilterKnot knot = knot_within(knots, frame);
    within[frame] = tuning_at(type, build.stages, cutoff_of(&knot), knot.resonance);
  }
  const Ints is_low = ends[0].stages[0][PULL] < low_pull;
  for (uint32_t first = 0; first < GRAIN; first += span) {
    const Tuning* const from = first > 0 ? &within[first] : &ends[0];
    const Tuning* const to = first + span < GRAIN ? &within[first + span] : &ends[1];
    if (all_zero((Words)is_low)) {
      run_line(build, from, to, signal, first, span, (Ints){0}, span);
    } else {
      run_line(build, from, to, signal, first, span, is_low, min_u32(span, SHORT_SPAN));
    }
  }
}

static void keep_lanes(Ints lanes, const FilterLanes* from, FilterLanes* to, uint32_t sides) {
  for (size_t side = 0; side < sides; ++side) {
    UNROLLED(stage, FILTER_MOST_STAGES) UNROLLED(i, 2) {
      const StageLanes* const kept = &from->stages[side][stage];
      StageLanes* const own = &to->stages[side][stage];
      own->states[i] = choose(lanes, kept->states[i], own->states[i]);
      own->changes[i] = choose(lanes, kept->changes[i], own->changes[i]);
    }
    for (size_t i = 0; i < GRAIN; ++i) {
      to->frames[side][i] = choose(lanes, from->frames[side][i], to->frames[side][i]);
    }
  }
}

/// Each voice gets the longest lines that its own motion allows, whichever others share its batch.
ALWAYS_INLINE void run_grain(FilterType type, Build build, const FilterKnot* knots,
                             const Tuning* ends, Floats bend, FilterLanes* signal) {
  static const uint32_t spans[] = {GRAIN, SHORT_SPAN, 1};
  const Ints is_gentle = bend < gentlest_bend;
  const Ints is_moderate = bend < gentlest_bend * (GRAIN * GRAIN) / (SHORT_SPAN * SHORT_SPAN);
  const Ints users[] = {is_gentle, is_moderate & ~is_gentle, ~is_moderate};
  for (size_t i = 0; i < 3; ++i) {
    if (!all_zero((Words)users[i])) {
      FilterLanes copy;
      FilterLanes* const own =
          all_zero((Words)~users[i]) ? signal : memcpy(&copy, signal, sizeof(copy));
      run_lines(type, build, knots, ends, spans[i], own);
      if (own != signal) {
        keep_lanes(users[i], own, signal, build.sides);
      }
    }
  }
}

ALWAYS_INLINE void run(const VoiceBatch* batch, FilterType type, Build build) {
  const uint32_t sides = build.sides;
  Tuning tunings[MOST_GRAINS + 1];
  Floats bends[MOST_GRAINS];
  for (size_t i = 0; i <= batch->grains; ++i) {
    const FilterKnot* const knot = &batch->filters[i];
    tunings[i] = tuning_at(type, build.stages, cutoff_of(knot), knot->resonance);
    if (i < batch->grains) {
      bends[i] = bend_of(knot);
    }
  }
  float* states[LANES];
  float* rows[2][LANES];
  for (size_t lane = 0; lane < LANES; ++lane) {
    states[lane] = batch->voices[lane]->filters[0][0].states;
    for (size_t side = 0; side < sides; ++side) {
      rows[side][lane] = batch->sound->sides[side][lane < batch->count ? lane : 0];
    }
  }
  FilterLanes signal;
  rows_to_lanes(states, 0, (size_t)SIDE_FIELDS * sides, signal.stages);
  for (size_t grain = 0; grain < batch->grains; ++grain) {
    for (size_t side = 0; side < sides; ++side) {
      rows_to_lanes(rows[side], grain * GRAIN, GRAIN, signal.frames[side]);
    }
    run_grain(type, build, &batch->filters[grain], &tunings[grain], bends[grain], &signal);
    for (size_t side = 0; side < sides; ++side) {
      lanes_to_rows(signal.frames[side], rows[side], grain * GRAIN, GRAIN);
    }
  }
  lanes_to_rows(signal.stages, states, 0, (size_t)SIDE_FIELDS * sides);
}

void KERNEL(filter_run)(const VoiceBatch* batch) {
  const FilterType type = batch->timbre->filter;
  const bool is_stereo = timbre_sides(batch->timbre) == 2;
  if (type == FILTER_LOW_PASS_24 && is_stereo) {
    run(batch, FILTER_LOW_PASS_24, (Build){2, 2, true});
  } else if (type == FILTER_LOW_PASS_24) {
    run(batch, FILTER_LOW_PASS_24, (Build){2, 1, true});
  } else if (is_stereo) {
    run(batch, type, (Build){1, 2, type == FILTER_LOW_PASS_12});
  } else {
    run(batch, type, (Build){1, 1, type == FILTER_LOW_PASS_12});
  }
}
