// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A state-variable filter in trapezoidal form, with a voice in each lane.
//
// The coefficients move in straight lines between exact points. With no input, each point's update
// shrinks the state, and so does any mean of two. So no modulation can make the filter run away.

#include "dsp/synth/filter_lanes.h"

/// The PULL of a cutoff at a 64th of the rate.
static const float low_pull = 0.0048f;

typedef struct {
  FILTER_STAGE_FIELDS(Floats);
} StageLanes;

enum { SIDE_FIELDS = FILTER_MAX_STAGES * sizeof(FilterStage) / sizeof(float) };

typedef struct {
  StageLanes stages[2][FILTER_MAX_STAGES]; ///< For each side
  float* rows[2][LANES];
} FilterLanes;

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
} FilterLayout;

/// The coefficients on their way from one exact point to the next.
typedef struct {
  Coefficients now;
  Coefficients slopes;
} Lines;

ALWAYS_INLINE Lines lines_between(FilterLayout layout, const Coefficients* from,
                                  const Coefficients* to, uint32_t frames) {
  Lines lines;
  UNROLLED(stage, layout.stages) UNROLLED(k, COEFFICIENTS) {
    lines.now.stages[stage][k] = from->stages[stage][k];
    lines.slopes.stages[stage][k] =
        (to->stages[stage][k] - from->stages[stage][k]) * (1.0f / (float)frames);
  }
  return lines;
}

ALWAYS_INLINE void replace_lanes(Floats* coefficients, Ints lanes, const Floats* others) {
  UNROLLED(k, COEFFICIENTS) {
    coefficients[k] = choose(lanes, others[k], coefficients[k]);
  }
}

/// Filters four frames of each row. Their shuffles fill the time in which the stages wait for their
/// own results. The lanes in `is_sharp` take their coefficients from `exact`, unless it is NULL.
ALWAYS_INLINE void run_quad(FilterLayout layout, Lines* lines, const Coefficients* exact,
                            Ints is_sharp, StageLanes stages[2][FILTER_MAX_STAGES],
                            float* rows[2][LANES], size_t first) {
  Floats frames[2][4];
  UNROLLED(side, layout.sides) {
    rows_to_lanes(rows[side], first, 4, frames[side]);
  }
  UNROLLED(stage, layout.stages) UNROLLED(i, 4) {
    Floats* const now = lines->now.stages[stage];
    if (exact) {
      replace_lanes(now, is_sharp, exact[i].stages[stage]);
    }
    UNROLLED(side, layout.sides) {
      frames[side][i] = run_stage(&stages[side][stage], now, frames[side][i], layout.passes_low);
    }
    UNROLLED(k, COEFFICIENTS) {
      now[k] += lines->slopes.stages[stage][k];
    }
  }
  UNROLLED(side, layout.sides) {
    lanes_to_rows(frames[side], rows[side], first, 4);
  }
}

/// Runs a grain, `stride` frames at a time. With no lane that `is_low`, the compiler drops the sums
/// of the changes.
ALWAYS_INLINE void run_lines(FilterLayout layout, const BatchTuning* tuning, size_t grain,
                             bool curves, const Coefficients* exact, Ints is_low, uint32_t stride,
                             FilterLanes* filter) {
  const Coefficients* const points = &tuning->points[grain * SPANS];
  Lines lines = lines_between(layout, &points[0], &points[SPANS], GRAIN);
  for (size_t first = 0; first < GRAIN; first += stride) {
    if (curves) {
      const Coefficients* const from = &points[first / SHORT_SPAN];
      const Lines shorter = lines_between(layout, from, from + 1, SHORT_SPAN);
      const Ints lanes = tuning->is_curved[grain];
      UNROLLED(stage, layout.stages) {
        replace_lanes(lines.now.stages[stage], lanes, shorter.now.stages[stage]);
        replace_lanes(lines.slopes.stages[stage], lanes, shorter.slopes.stages[stage]);
      }
    }
    StageLanes running[2][FILTER_MAX_STAGES];
    UNROLLED(side, layout.sides) UNROLLED(stage, layout.stages) {
      running[side][stage] = filter->stages[side][stage];
    }
#pragma GCC unroll 1
    for (size_t frame = first; frame < first + stride; frame += 4) {
      run_quad(layout, &lines, exact ? exact + frame : NULL, tuning->is_sharp[grain], running,
               filter->rows, grain * GRAIN + frame);
    }
    UNROLLED(side, layout.sides) UNROLLED(stage, layout.stages) {
      correct(&filter->stages[side][stage], &running[side][stage], is_low);
    }
  }
}

/// Takes the cheapest loop that serves all lanes. A voice's samples are the same in each of them.
ALWAYS_INLINE void run_grain(FilterLayout layout, const VoiceBatch* batch,
                             const BatchTuning* tuning, size_t grain, FilterLanes* filter) {
  const Ints is_low = tuning->points[grain * SPANS].stages[0][PULL] < low_pull;
  if (!all_zero((Words)tuning->is_sharp[grain])) {
    Coefficients exact[GRAIN];
    KERNEL(filter_tune_frames)(batch, grain, exact);
    run_lines(layout, tuning, grain, true, exact, is_low, SHORT_SPAN, filter);
  } else if (!all_zero((Words)tuning->is_curved[grain])) {
    run_lines(layout, tuning, grain, true, NULL, is_low, SHORT_SPAN, filter);
  } else if (!all_zero((Words)is_low)) {
    run_lines(layout, tuning, grain, false, NULL, is_low, SHORT_SPAN, filter);
  } else {
    run_lines(layout, tuning, grain, false, NULL, (Ints){0}, GRAIN, filter);
  }
}

ALWAYS_INLINE void run(FilterLayout layout, const VoiceBatch* batch) {
  BatchTuning tuning;
  KERNEL(filter_tune)(batch, &tuning);
  float* states[LANES];
  FilterLanes filter;
  for (size_t lane = 0; lane < LANES; ++lane) {
    states[lane] = batch->voices[lane]->filters[0][0].states;
    for (size_t side = 0; side < layout.sides; ++side) {
      filter.rows[side][lane] = batch->sound->rows[side][lane < batch->count ? lane : 0];
    }
  }
  rows_to_lanes(states, 0, (size_t)SIDE_FIELDS * layout.sides, filter.stages);
  for (size_t grain = 0; grain < batch->grains; ++grain) {
    run_grain(layout, batch, &tuning, grain, &filter);
  }
  lanes_to_rows(filter.stages, states, 0, (size_t)SIDE_FIELDS * layout.sides);
}

void KERNEL(filter_run)(const VoiceBatch* batch) {
  const FilterType type = batch->timbre->filter;
  const bool is_stereo = timbre_sides(batch->timbre) == 2;
  if (type == FILTER_LOW_PASS_24 && is_stereo) {
    run((FilterLayout){2, 2, true}, batch);
  } else if (type == FILTER_LOW_PASS_24) {
    run((FilterLayout){2, 1, true}, batch);
  } else if (is_stereo) {
    run((FilterLayout){1, 2, type == FILTER_LOW_PASS_12}, batch);
  } else {
    run((FilterLayout){1, 1, type == FILTER_LOW_PASS_12}, batch);
  }
}
