// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The mastering limiter's signal flow.

#include "dsp/mastering/mastering.h"

#include "dsp/base/memory.h"

static const double longest_latency_seconds = 0.03;

/// As quick as it can be, and still add no peaks of its own between the samples.
GainShape mastering_brickwall_shape(double rate) {
  return (GainShape){more(frames_in(0.0006, rate), 30), false};
}

static uint32_t brickwall_cells(const Mastering* mastering) {
  return gain_shape_cells_ahead(mastering_brickwall_shape(mastering->rate));
}

enum { CHARACTER, SIDE_CHAIN_ROOT };

bool mastering_init(Mastering* mastering, double rate, CpuPath path) {
  const GainShape shape = mastering_brickwall_shape(rate);
  const uint32_t slow_cells =
      ((uint32_t)(longest_latency_seconds * rate) - gain_shape_latency(shape)) / CELL;
  *mastering = (Mastering){.slow_cells = slow_cells, .rate = rate};
  mastering->slots = memory_new(2 * sizeof(Pair) * (slow_cells + brickwall_cells(mastering)));
  peak_detector_init(&mastering->detector);
  return mastering->slots &&
         input_stage_init(&mastering->input, 2, mastering_latency(mastering) + CELL, path) &&
         control_smoother_init(&mastering->controls, CEILING_RAMP_SECONDS, rate) &&
         control_smoother_init(&mastering->voicing, RAMP_SECONDS, rate) &&
         slow_stages_init(&mastering->slow_stages, slow_cells, rate) &&
         gain_curve_init(&mastering->brickwall, shape.lookahead_frames, path);
}

void mastering_free(Mastering* mastering) {
  memory_free(mastering->slots);
  input_stage_free(&mastering->input);
  control_smoother_free(&mastering->controls);
  control_smoother_free(&mastering->voicing);
  slow_stages_free(&mastering->slow_stages);
  gain_curve_free(&mastering->brickwall);
}

uint32_t mastering_latency(const Mastering* mastering) {
  return mastering->slow_cells * CELL +
         gain_shape_latency(mastering_brickwall_shape(mastering->rate));
}

/// A gain that is taken off again need never reach the sound: with `unity` it drives the peaks
/// alone. It only ever raises them, or the output could pass the ceiling.
static void aim(Mastering* mastering, const MasteringSettings* settings, uint32_t ramp_frames) {
  const double side_chain_db = settings->unity ? fmax((double)settings->gain_db, 0.0) : 0.0;
  input_stage_set_gain(&mastering->input, settings->unity ? 0.0f : settings->gain_db, ramp_frames);
  mastering->voicing.wanted[SIDE_CHAIN_ROOT] = db_to_gain(side_chain_db / 8.0);
  mastering->voicing.wanted[CHARACTER] = (double)settings->character;
  slow_stages_judge_tones(&mastering->slow_stages, (double)settings->character);
  mastering->controls.wanted = cell_controls_of(settings->ceiling_db, settings->link);
  ramp_to(&mastering->dc_filter.share, settings->dc_filter ? 1.0f : 0.0f, ramp_frames);
  ramp_to(&mastering->bypass_share, settings->enabled ? 0.0f : 1.0f, ramp_frames);
}

void mastering_start(Mastering* mastering, const MasteringSettings* settings) {
  mastering->dc_filter = dc_filter_new(mastering->rate);
  slow_stages_start(&mastering->slow_stages);
  aim(mastering, settings, 0);
  input_stage_clear(&mastering->input);
  control_smoother_start(&mastering->controls);
  control_smoother_start(&mastering->voicing);
  gain_curve_start(&mastering->brickwall, mastering_brickwall_shape(mastering->rate), pair_of(1.0));

  Pair* const slots = mastering->slots;
  const uint32_t slow = mastering->slow_cells;
  const uint32_t both = slow + brickwall_cells(mastering);
  mastering->driven_peaks = cell_delay_new(slots, slow, pair_of(0.0));
  mastering->slow_gains = cell_delay_new(slots + slow, both - slow, pair_of(1.0));
  mastering->played_peaks = cell_delay_new(slots + both, both, pair_of(0.0));
  mastering->last_slow_gain = pair_of(1.0);
  mastering->reduction = mastering->peak = peak_meter_new(mastering->rate);
}

void mastering_set(Mastering* mastering, const MasteringSettings* settings) {
  aim(mastering, settings, frames_in(RAMP_SECONDS, mastering->rate));
}

static void find_gains(Mastering* mastering, const Pair* peaks, Pair* gains, uint32_t cells) {
  CellControls controls[CHUNK_CELLS];
  Pair voicing[CHUNK_CELLS];
  control_smoother_run(&mastering->controls, controls, cells);
  control_smoother_run(&mastering->voicing, voicing, cells);

  double characters[CHUNK_CELLS];
  Pair driven[CHUNK_CELLS];
  for (uint32_t i = 0; i < cells; ++i) {
    const double fourth_root = voicing[i][SIDE_CHAIN_ROOT] * voicing[i][SIDE_CHAIN_ROOT];
    driven[i] = peaks[i] * ((fourth_root * fourth_root) * (fourth_root * fourth_root));
    characters[i] = voicing[i][CHARACTER];
  }

  Pair slow[CHUNK_CELLS];
  slow_stages_run(&mastering->slow_stages, driven, controls, characters, slow, cells);

  // The brickwall sees what they leave of each peak, and the newest ceiling: so that holds at once.
  cell_delay_run(&mastering->driven_peaks, driven, cells);
  for (uint32_t i = 0; i < cells; ++i) {
    driven[i] *= pair_larger(i > 0 ? slow[i - 1] : mastering->last_slow_gain, slow[i]);
  }
  mastering->last_slow_gain = slow[cells - 1];
  gain_curve_plan(&mastering->brickwall, driven, controls, 0.0, gains, cells);

  cell_delay_run(&mastering->slow_gains, slow, cells);
  for (uint32_t i = 0; i < cells; ++i) {
    gains[i] *= slow[i];
  }
}

/// Extends the gain curve, and returns the output's true peak there. The gain is smooth, so that
/// is the input's times the gain, and takes no second detector.
static Pair limit(Mastering* mastering, uint32_t cells) {
  Pair peaks[CHUNK_CELLS];
  Pair gains[CHUNK_CELLS];
  for (int side = 0; side < 2; ++side) {
    ON_PATH(mastering->input.path, find_true_peaks)
    (&mastering->detector, input_stage_cells(&mastering->input, side, cells), side, peaks, cells);
  }
  find_gains(mastering, peaks, gains, cells);
  gain_curve_draw(&mastering->brickwall, gains, cells);

  Pair highest = pair_of(0.0);
  cell_delay_run(&mastering->played_peaks, peaks, cells);
  for (uint32_t i = 0; i < cells; ++i) {
    highest = pair_larger(highest, peaks[i] * gains[i]);
  }
  return highest;
}

static Pair bypassed_peak(const Mastering* mastering, uint32_t cells) {
  const InputStage* const input = &mastering->input;
  const uint32_t back = mastering_latency(mastering) + input->loose_frames + cells * CELL;
  Pair peaks[CHUNK_CELLS];
  for (int side = 0; side < 2; ++side) {
    ON_PATH(input->path, find_true_peaks)
    (&mastering->detector, delay_line_end(&input->untouched[side]) - back, side, peaks, cells);
  }
  Pair highest = pair_of(0.0);
  for (uint32_t i = 0; i < cells; ++i) {
    highest = pair_larger(peaks[i], highest);
  }
  return highest;
}

OutputStage mastering_output(const Mastering* mastering) {
  return (OutputStage){&mastering->input, &mastering->brickwall, &mastering->bypass_share,
                       mastering_latency(mastering)};
}

void mastering_process(Mastering* mastering, const Audio* audio, uint32_t frames) {
  InputStage* const input = &mastering->input;
  const uint32_t cells = ON_PATH(input->path, input_stage_take)(input, audio->in, frames);
  dc_filter_run(&mastering->dc_filter, delay_line_extend(&input->driven[0], 0) - frames,
                delay_line_extend(&input->driven[1], 0) - frames, frames);

  const bool bypassed = mastering->bypass_share.target > 0.0f;
  Pair peak = pair_of(0.0);
  if (cells > 0) {
    const Pair limited = limit(mastering, cells);
    peak = bypassed ? bypassed_peak(mastering, cells) : limited;
  }

  const OutputStage output = mastering_output(mastering);
  const Extremes extremes = ON_PATH(input->path, output_stage_play)(&output, audio->out, frames);
  ramp_advance(&mastering->bypass_share, frames);

  const float reduction = bypassed ? 1.0f : 1.0f / (extremes.lowest_gain + 1e-30f);
  peak_meter_add(&mastering->reduction, reduction, frames);
  peak_meter_add(&mastering->peak, (float)fmax(peak[0], peak[1]), frames);
}
