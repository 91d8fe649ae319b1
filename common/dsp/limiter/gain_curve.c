// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Sizes the window and the boxes for a look-ahead, and extends the curve by either law.

#include "dsp/limiter/gain_curve.h"

#include "dsp/base/memory.h"

/// A peak between samples is made of the samples around it. So the gain rests for this many cells
/// after it, and before it too where the look-ahead can spare them.
enum { RESTING_CELLS = 2 };

bool gain_curve_init(GainCurve* curve, uint32_t longest_lookahead, CpuPath path) {
  const uint32_t ahead = gain_shape_cells_ahead((GainShape){longest_lookahead, false});
  *curve = (GainCurve){.slots = memory_new((2 * ahead + 8) * sizeof(Pair)), .path = path};
  return curve->slots && delay_line_init(&curve->gains[0], 2 * CELL, CHUNK) &&
         delay_line_init(&curve->gains[1], 2 * CELL, CHUNK);
}

void gain_curve_free(GainCurve* curve) {
  memory_free(curve->slots);
  delay_line_free(&curve->gains[0]);
  delay_line_free(&curve->gains[1]);
}

void gain_curve_start(GainCurve* curve, GainShape shape, Pair gain) {
  const uint32_t ahead = gain_shape_cells_ahead(shape);
  const uint32_t attack = ahead - fewer(ahead / 4, RESTING_CELLS);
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
    float* const past = delay_line_extend(&curve->gains[side], 2 * CELL);
    for (int i = 0; i < 2 * CELL; ++i) {
      past[i] = (float)gain[side];
    }
  }
}

void gain_curve_plan(GainCurve* curve, const Pair* peaks, const CellControls* controls,
                     double release, Pair* gains, uint32_t cells) {
  sliding_max_run(&curve->window, peaks, gains, cells);
  ON_PATH(curve->path, gain_curve_smooth)(curve, controls, release, gains, cells);
}

void gain_curve_draw(GainCurve* curve, const Pair* gains, uint32_t cells) {
  float* const frame_gains[2] = {delay_line_extend(&curve->gains[0], cells * CELL),
                                 delay_line_extend(&curve->gains[1], cells * CELL)};
  ON_PATH(curve->path, gain_curve_join)(curve->last_gain, gains, frame_gains, cells);
  curve->last_gain = gains[cells - 1];
}

static void extend_brickwall(GainCurve* curve, const Pair* peaks, const CellControls* controls,
                             double release, uint32_t cells) {
  Pair gains[CHUNK_CELLS];
  gain_curve_plan(curve, peaks, controls, release, gains, cells);
  gain_curve_draw(curve, gains, cells);
}

/// The soft law alone can pass full scale, on a huge peak or with a release shorter than the
/// look-ahead. A brickwall at full scale, with no hold or release, stands behind it.
static void extend_soft(GainCurve* curve, const Analysis* analysis) {
  CellControls full_scale[CHUNK_CELLS];
  for (uint32_t i = 0; i < analysis->cells; ++i) {
    full_scale[i] = analysis->controls[i];
    full_scale[i][CELL_CEILING] = 1.0;
  }
  extend_brickwall(curve, analysis->peaks, full_scale, 0.0, analysis->cells);

  const uint32_t frames = analysis->cells * CELL;
  float* const frame_gains[2] = {delay_line_extend(&curve->gains[0], 0) - frames,
                                 delay_line_extend(&curve->gains[1], 0) - frames};
  const uint32_t back = frames + curve->lag - curve->shape.lookahead_frames;
  const float* const ahead[2] = {analysis->samples_end[0] - back, analysis->samples_end[1] - back};
  soft_law_run(&curve->soft_law, analysis->frame_release, analysis->controls, ahead, frame_gains,
               analysis->cells);
}

void gain_curve_extend(GainCurve* curve, const Analysis* analysis) {
  if (curve->shape.soft) {
    extend_soft(curve, analysis);
  } else {
    extend_brickwall(curve, analysis->held_peaks, analysis->controls, analysis->cell_release,
                     analysis->cells);
  }
}
