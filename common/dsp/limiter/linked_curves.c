// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds what the pairs have in common, and whether one curve can stand for all.

#include "dsp/limiter/linked_curves.h"

#include <math.h>

bool linked_curves_init(LinkedCurves* curves, uint32_t capacity, uint32_t longest_lookahead,
                        CpuPath path) {
  *curves = (LinkedCurves){.capacity = capacity};
  bool ready = true;
  for (uint32_t pair = 0; pair < capacity; ++pair) {
    ready = ready && gain_curve_init(&curves->pairs[pair], longest_lookahead, path);
  }
  return ready;
}

void linked_curves_free(LinkedCurves* curves) {
  for (uint32_t pair = 0; pair < curves->capacity; ++pair) {
    gain_curve_free(&curves->pairs[pair]);
  }
}

void linked_curves_start(LinkedCurves* curves, GainShape shape, const LinkedCurves* before) {
  curves->count = before ? before->count : 1;
  curves->are_in_step = !before || before->are_in_step;
  for (uint32_t pair = 0; pair < curves->count; ++pair) {
    gain_curve_start(&curves->pairs[pair], shape,
                     before ? linked_curves_of(before, pair)->released : pair_of(1.0));
  }
}

void linked_curves_resize(LinkedCurves* curves, uint32_t count) {
  for (uint32_t pair = curves->count; pair < count; ++pair) {
    gain_curve_start(&curves->pairs[pair], linked_curves_shape(curves), pair_of(1.0));
    gain_curve_copy_gains(&curves->pairs[pair], &curves->pairs[0]);
  }
  curves->count = count;
}

static void keep_in_step(LinkedCurves* curves, const PeakAnalysis* analysis) {
  bool in_step = !linked_curves_shape(curves).soft;
  for (uint32_t i = 0; i < analysis->cells; ++i) {
    in_step &= is_fully_linked(analysis->controls[i]);
  }
  for (uint32_t pair = 1; pair < curves->count; ++pair) {
    if (curves->are_in_step && !in_step) {
      gain_curve_copy_gains(&curves->pairs[pair], &curves->pairs[0]);
    } else if (!curves->are_in_step && in_step) {
      in_step = gain_curve_gains_equal(&curves->pairs[pair], &curves->pairs[0]);
    }
  }
  curves->are_in_step = in_step;
}

static Pair larger_side(Pair x) {
  return pair_larger(x, pair_swapped(x));
}

static void find_lowest_targets(const LinkedCurves* curves, const PeakAnalysis* analyses,
                                Pair* targets) {
  float loudest[CHUNK] = {0};
  Pair envelope = pair_of(0.0);
  for (uint32_t pair = 0; pair < curves->count; ++pair) {
    const GainCurve* const curve = &curves->pairs[pair];
    envelope = pair_larger(envelope, curve->soft_law.envelope);
    for (int side = 0; side < 2; ++side) {
      const float* const samples = gain_curve_soft_input(curve, &analyses[pair], side);
      for (uint32_t i = 0; i < analyses->cells * CELL; ++i) {
        loudest[i] = fabsf(samples[i]) > loudest[i] ? fabsf(samples[i]) : loudest[i];
      }
    }
  }
  soft_law_find_lowest(larger_side(envelope), analyses->frame_release, analyses->controls, loudest,
                       targets, analyses->cells);
}

void linked_curves_extend_many(LinkedCurves* curves, const PeakAnalysis* analyses,
                               uint32_t asleep) {
  const uint32_t cells = analyses->cells;
  Link link;
  Pair in_sight[MAX_PAIRS][CHUNK_CELLS];
  gain_curve_look(&curves->pairs[0], analyses, in_sight[0]);
  for (uint32_t i = 0; i < cells; ++i) {
    link.loudest[i] = larger_side(in_sight[0][i]);
  }
  for (uint32_t pair = 1; pair < curves->count; ++pair) {
    if (!(asleep & 1U << pair)) {
      gain_curve_look(&curves->pairs[pair], &analyses[pair], in_sight[pair]);
      for (uint32_t i = 0; i < cells; ++i) {
        link.loudest[i] = pair_larger(link.loudest[i], larger_side(in_sight[pair][i]));
      }
    }
  }

  keep_in_step(curves, analyses);
  if (curves->are_in_step) {
    gain_curve_follow(&curves->pairs[0], analyses, link.loudest, NULL);
    return;
  }
  if (linked_curves_shape(curves).soft) {
    find_lowest_targets(curves, analyses, link.lowest_targets);
  }
  for (uint32_t pair = 0; pair < curves->count; ++pair) {
    const bool is_asleep = asleep & 1U << pair;
    if (is_asleep) {
      memset(in_sight[pair], 0, cells * sizeof(Pair));
    }
    gain_curve_follow(&curves->pairs[pair], &analyses[is_asleep ? 0 : pair], in_sight[pair], &link);
  }
}
