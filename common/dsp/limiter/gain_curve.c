// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Sizes the window and the boxes for a look-ahead, and extends the curve by either law.

#include "dsp/limiter/gain_curve.h"

#include "dsp/base/memory.h"

/// A peak between samples is made of the samples around it. So the gain rests for this many cells
/// after it, and before it too where the look-ahead can spare them.
enum { RESTING_CELLS = 2 };

/// The gains that may be drawn, but not yet played.
enum { PAST_FRAMES = 2 * CELL };

bool gain_curve_init(GainCurve* curve, uint32_t longest_lookahead, CpuPath path) {
  const uint32_t ahead = gain_shape_cells_ahead((GainShape){longest_lookahead, false});
  *curve = (GainCurve){.slots = memory_new((2 * ahead + 8) * sizeof(Pair)), .path = path};
  return curve->slots && delay_line_init(&curve->gains[0], PAST_FRAMES, CHUNK) &&
         delay_line_init(&curve->gains[1], PAST_FRAMES, CHUNK);
}

void gain_curve_free(GainCurve* curve) {
  memory_free(curve->slots);
  delay_line_free(&curve->gains[0]);
  delay_line_free(&curve->gains[1]);
}

void gain_curve_start(GainCurve* curve, GainShape shape, Pair gain) {
  const uint32_t ahead = gain_shape_cells_ahead(shape);
  const uint32_t attack = ahead - min_u32(ahead / 4, RESTING_CELLS);
  const uint32_t window = ahead + 1 + RESTING_CELLS;
  const uint32_t first_box = (attack + 1) / 2;
  Pair* const box_slots = curve->slots + window + 1;

  curve->shape = shape;
  curve->window = sliding_max_new(curve->slots, window);
  curve->boxes[0] = box_filter_new(box_slots, first_box, gain);
  curve->boxes[1] = box_filter_new(box_slots + first_box, attack + 1 - first_box, gain);
  curve->released = curve->last_gain = gain;
  curve->soft_law = soft_law_new(shape.lookahead_frames);
  curve->lag = DETECTOR_AHEAD + ahead * CELL;
  for (int side = 0; side < 2; ++side) {
    float* const past = delay_line_extend(&curve->gains[side], PAST_FRAMES);
    for (int i = 0; i < PAST_FRAMES; ++i) {
      past[i] = (float)gain[side];
    }
  }
}

void gain_curve_plan(GainCurve* curve, const Pair* peaks, const CellControls* controls,
                     double release, Pair* gains, uint32_t cells) {
  sliding_max_run(&curve->window, peaks, gains, cells);
  ON_PATH(curve->path, gain_curve_smooth)(curve, controls, release, NULL, gains, cells);
}

void gain_curve_draw(GainCurve* curve, const Pair* gains, uint32_t cells) {
  float* const frame_gains[2] = {delay_line_extend(&curve->gains[0], cells * CELL),
                                 delay_line_extend(&curve->gains[1], cells * CELL)};
  ON_PATH(curve->path, gain_curve_join)(curve->last_gain, gains, frame_gains, cells);
  curve->last_gain = gains[cells - 1];
}

static void follow_brickwall(GainCurve* curve, const CellControls* controls, double release,
                             Pair* in_sight, const Link* link, uint32_t cells) {
  ON_PATH(curve->path, gain_curve_smooth)
  (curve, controls, release, link ? link->loudest : NULL, in_sight, cells);
  gain_curve_draw(curve, in_sight, cells);
}

/// The soft law alone can pass full scale, on a huge peak or with a release shorter than the
/// look-ahead. A brickwall at full scale, with no hold or release, stands behind it.
static void follow_soft(GainCurve* curve, const PeakAnalysis* analysis, Pair* in_sight,
                        const Link* link) {
  CellControls full_scale[CHUNK_CELLS];
  for (uint32_t i = 0; i < analysis->cells; ++i) {
    full_scale[i] = analysis->controls[i];
    full_scale[i][CELL_CEILING] = 1.0;
  }
  follow_brickwall(curve, full_scale, 0.0, in_sight, link, analysis->cells);

  const uint32_t frames = analysis->cells * CELL;
  float* const frame_gains[2] = {delay_line_extend(&curve->gains[0], 0) - frames,
                                 delay_line_extend(&curve->gains[1], 0) - frames};
  const float* const ahead[2] = {gain_curve_soft_input(curve, analysis, 0),
                                 gain_curve_soft_input(curve, analysis, 1)};
  soft_law_run(&curve->soft_law, analysis->frame_release, analysis->controls, ahead,
               link ? link->lowest_targets : NULL, frame_gains, analysis->cells);
}

void gain_curve_follow(GainCurve* curve, const PeakAnalysis* analysis, Pair* in_sight,
                       const Link* link) {
  if (curve->shape.soft) {
    follow_soft(curve, analysis, in_sight, link);
  } else {
    follow_brickwall(curve, analysis->controls, analysis->cell_release, in_sight, link,
                     analysis->cells);
  }
}

void gain_curve_extend(GainCurve* curve, const PeakAnalysis* analysis) {
  Pair in_sight[CHUNK_CELLS];
  gain_curve_look(curve, analysis, in_sight);
  gain_curve_follow(curve, analysis, in_sight, NULL);
}

static const float* past_gains(const GainCurve* curve, int side) {
  return delay_line_end(&curve->gains[side]) - PAST_FRAMES;
}

bool gain_curve_gains_equal(const GainCurve* curve, const GainCurve* other) {
  bool are_equal = pair_equals(curve->released, other->released) &&
                   pair_equals(curve->last_gain, other->last_gain) &&
                   box_filter_equals(&curve->boxes[0], &other->boxes[0]) &&
                   box_filter_equals(&curve->boxes[1], &other->boxes[1]);
  for (int i = 0; are_equal && i < PAST_FRAMES; ++i) {
    are_equal = past_gains(curve, 0)[i] == past_gains(other, 0)[i] &&
                past_gains(curve, 1)[i] == past_gains(other, 1)[i];
  }
  return are_equal;
}

void gain_curve_copy_gains(GainCurve* curve, const GainCurve* other) {
  curve->released = other->released;
  curve->last_gain = other->last_gain;
  curve->soft_law.gain = other->soft_law.gain;
  box_filter_copy(&curve->boxes[0], &other->boxes[0]);
  box_filter_copy(&curve->boxes[1], &other->boxes[1]);
  for (int side = 0; side < 2; ++side) {
    memcpy(delay_line_extend(&curve->gains[side], PAST_FRAMES), past_gains(other, side),
           PAST_FRAMES * sizeof(float));
  }
}
