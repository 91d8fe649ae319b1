// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The signal flow behind the gain.

#include "dsp/mastering/masked_stage.h"

#include "dsp/base/memory.h"

enum { DETECTOR_CELLS = (DETECTOR_AHEAD + CELL - 1) / CELL };

static uint32_t all_cells(const MaskedStage* stage) {
  return stage->detector_cells + gain_shape_cells_ahead(stage->shape);
}

uint32_t masked_stage_latency(const MaskedStage* stage) {
  return all_cells(stage) * CELL;
}

bool masked_stage_init(MaskedStage* stage, GainShape brickwall, uint32_t front_cells, double rate,
                       CpuPath path) {
  const uint32_t own_frames = (DETECTOR_CELLS + gain_shape_cells_ahead(brickwall)) * CELL;
  *stage = (MaskedStage){.front_cells = front_cells, .shape = brickwall};
  if (!canceller_init(&stage->canceller, own_frames + DETECTOR_BEHIND, rate, path)) {
    return false;
  }
  stage->detector_cells = canceller_lag(&stage->canceller) / CELL + DETECTOR_CELLS;
  stage->slots = memory_new((3 * all_cells(stage) + front_cells) * sizeof(Pair));
  return stage->slots && gain_curve_init(&stage->brickwall, brickwall.lookahead_frames, path) &&
         gain_curve_init(&stage->lowering, brickwall.lookahead_frames, path);
}

void masked_stage_free(MaskedStage* stage) {
  canceller_free(&stage->canceller);
  gain_curve_free(&stage->brickwall);
  gain_curve_free(&stage->lowering);
  memory_free(stage->slots);
}

void masked_stage_start(MaskedStage* stage, CellLimit limit) {
  canceller_start(&stage->canceller);
  gain_curve_start(&stage->brickwall, stage->shape, pair_of(1.0));
  gain_curve_start(&stage->lowering, stage->shape, pair_of(1.0));
  const uint32_t all = all_cells(stage);
  const uint32_t early = stage->detector_cells;
  stage->limits = cell_delay_new(stage->slots, early, limit);
  stage->peaks = cell_delay_new(stage->slots + early, all - early, pair_of(0.0));
  stage->lowerings = cell_delay_new(stage->slots + all, all, pair_of(1.0));
  stage->gains = cell_delay_new(stage->slots + (size_t)2 * all, all, pair_of(1.0));
  stage->coming_limits = cell_delay_new(stage->slots + (size_t)3 * all, stage->front_cells, limit);
}

/// Fills `lowerings` with the gain that would have done the same to each peak.
static void cancel(MaskedStage* stage, const GainedCells* in, const CellLimit* limits,
                   Pair* lowerings) {
  const uint32_t frames = in->cells * CELL;
  for (int side = 0; side < 2; ++side) {
    ON_PATH(stage->brickwall.path, apply_gains)
    (in->samples[side], in->frame_gains[side],
     delay_line_extend(&stage->canceller.sound[side], frames), frames);
  }
  Pair excesses[CHUNK_CELLS];
  double ceilings[CHUNK_CELLS];
  for (uint32_t i = 0; i < in->cells; ++i) {
    ceilings[i] = limits[i][LIMIT_CEILING] / limits[i][LIMIT_SIDE_CHAIN];
    excesses[i] = in->peaks[i] / ceilings[i];
    lowerings[i] = in->gains[i] / pair_larger(excesses[i], pair_of(1.0));
  }
  canceller_run(&stage->canceller, excesses, ceilings, in->cells);
}

/// The brickwall sees the newest ceiling, so that holds at once.
static void hold_ceiling(MaskedStage* stage, const PeakDetector* detector, const GainedCells* in,
                         CellLimit* limits, Pair* peaks, Pair* gains) {
  const uint32_t cells = in->cells;
  const uint32_t back = (stage->detector_cells + cells) * CELL;
  for (int side = 0; side < 2; ++side) {
    ON_PATH(stage->brickwall.path, find_true_peaks)
    (detector, delay_line_end(&stage->canceller.sound[side]) - back, side, peaks, cells);
  }
  Pair driven[CHUNK_CELLS];
  cell_delay_run(&stage->limits, limits, cells);
  for (uint32_t i = 0; i < cells; ++i) {
    driven[i] = peaks[i] * limits[i][LIMIT_SIDE_CHAIN];
  }
  gain_curve_plan(&stage->brickwall, driven, in->controls, 0.0, gains, cells);
  gain_curve_draw(&stage->brickwall, gains, cells);
  cell_delay_run(&stage->peaks, peaks, cells);
}

CellExtremes masked_stage_take(MaskedStage* stage, const PeakDetector* detector,
                               const GainedCells* in) {
  CellLimit limits[CHUNK_CELLS];
  for (uint32_t i = 0; i < in->cells; ++i) {
    limits[i] = (CellLimit){in->controls[i][CELL_CEILING], in->side_chains[i]};
  }
  cell_delay_run(&stage->coming_limits, limits, in->cells);

  Pair lowerings[CHUNK_CELLS];
  Pair peaks[CHUNK_CELLS];
  Pair gains[CHUNK_CELLS];
  cancel(stage, in, limits, lowerings);
  hold_ceiling(stage, detector, in, limits, peaks, gains);

  Pair first_gains[CHUNK_CELLS];
  memcpy(first_gains, in->gains, in->cells * sizeof(Pair));
  cell_delay_run(&stage->gains, first_gains, in->cells);
  cell_delay_run(&stage->lowerings, lowerings, in->cells);
  CellExtremes extremes = {pair_of(0.0), pair_of(1.0)};
  for (uint32_t i = 0; i < in->cells; ++i) {
    lowerings[i] = pair_smaller(lowerings[i], first_gains[i] * gains[i]);
    extremes.highest_peak = pair_larger(extremes.highest_peak, peaks[i] * gains[i]);
    extremes.lowest_gain = pair_smaller(extremes.lowest_gain, lowerings[i]);
  }
  gain_curve_draw(&stage->lowering, lowerings, in->cells);
  return extremes;
}

void masked_stage_play(const MaskedStage* stage, uint32_t loose_frames, float* const out[2],
                       uint32_t frames) {
  for (int side = 0; side < 2; ++side) {
    const float* const gains = gain_curve_due(&stage->brickwall, side, loose_frames) - frames;
    const float* const samples = delay_line_end(&stage->canceller.sound[side]) -
                                 masked_stage_latency(stage) -
                                 (delay_line_end(&stage->brickwall.gains[side]) - gains);
    ON_PATH(stage->brickwall.path, apply_gains)(samples, gains, out[side], frames);
  }
}
