// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The mastering limiter's signal flow.

#include "dsp/mastering/mastering.h"

#include "dsp/base/memory.h"

static const double gain_latency_seconds = 0.03;

/// As quick as it can be, and still add no peaks of its own between the samples.
GainShape mastering_brickwall_shape(double rate) {
  return (GainShape){max_u32(frames_in(0.0006, rate), 30), false};
}

static uint32_t brickwall_cells(const Mastering* mastering) {
  return gain_shape_cells_ahead(mastering_brickwall_shape(mastering->rate));
}

uint32_t mastering_latency_in(const Mastering* mastering, bool is_masked) {
  return mastering->slow_cells * CELL +
         gain_shape_latency(mastering_brickwall_shape(mastering->rate)) +
         (is_masked ? masked_stage_latency(&mastering->masked_stage) : 0);
}

uint32_t mastering_latency(const Mastering* mastering) {
  return mastering_latency_in(mastering, mastering->style.wants_masked);
}

enum { CHARACTER, SIDE_CHAIN_ROOT };

bool mastering_init(Mastering* mastering, double rate, CpuPath path) {
  const GainShape shape = mastering_brickwall_shape(rate);
  const uint32_t slow_cells =
      ((uint32_t)(gain_latency_seconds * rate) - gain_shape_latency(shape)) / CELL;
  *mastering = (Mastering){.slow_cells = slow_cells, .rate = rate};
  const uint32_t gain_cells = slow_cells + brickwall_cells(mastering);
  mastering->slots = memory_new(2 * sizeof(Pair) * gain_cells);
  peak_detector_init(&mastering->detector);
  return mastering->slots &&
         masked_stage_init(&mastering->masked_stage, shape, gain_cells, rate, path) &&
         input_stage_init(&mastering->input, 2, mastering_latency_in(mastering, true) + CELL,
                          path) &&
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
  masked_stage_free(&mastering->masked_stage);
}

/// A gain that is taken off again need never reach the sound: with `unity` it drives the peaks
/// alone. It only ever raises them, or the output could pass the ceiling.
static void aim(Mastering* mastering, const MasteringSettings* settings, uint32_t ramp_frames) {
  const double side_chain_db = settings->unity ? fmax((double)settings->gain_db, 0.0) : 0.0;
  input_stage_set_gain(&mastering->input, settings->unity ? 0.0f : settings->gain_db, ramp_frames);
  mastering->voicing.wanted[SIDE_CHAIN_ROOT] = db_to_gain(side_chain_db / 8.0);
  mastering->voicing.wanted[CHARACTER] = (double)settings->character;
  slow_stages_detect_tones(&mastering->slow_stages, (double)settings->character);
  mastering->controls.wanted = cell_controls_of(settings->ceiling_db, settings->link);
  ramp_to(&mastering->dc_filter.share, settings->dc_filter ? 1.0f : 0.0f, ramp_frames);
  ramp_to(&mastering->bypass_share, settings->enabled ? 0.0f : 1.0f, ramp_frames);
  ramp_to(&mastering->delta_share, settings->delta && settings->enabled ? 1.0f : 0.0f, ramp_frames);
  mastering->style.wants_masked = settings->is_masked;
}

static double side_chain_of(Pair voicing) {
  const double fourth_root = voicing[SIDE_CHAIN_ROOT] * voicing[SIDE_CHAIN_ROOT];
  return (fourth_root * fourth_root) * (fourth_root * fourth_root);
}

static void start_masked_stage(Mastering* mastering) {
  mastering->headroom = headroom_new(mastering->rate, mastering->input.path);
  masked_stage_start(&mastering->masked_stage,
                     (CellLimit){mastering->controls.wanted[CELL_CEILING],
                                 side_chain_of(mastering->voicing.wanted)});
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
  mastering->style = style_switch_at(settings->is_masked);
  start_masked_stage(mastering);
}

void mastering_set(Mastering* mastering, const MasteringSettings* settings) {
  aim(mastering, settings, frames_in(RAMP_SECONDS, mastering->rate));
}

static void find_gains(Mastering* mastering, const Pair* peaks, const CellControls* controls,
                       double* side_chains, Pair* gains, uint32_t cells) {
  Pair voicing[CHUNK_CELLS];
  control_smoother_run(&mastering->voicing, voicing, cells);

  double characters[CHUNK_CELLS];
  Pair whole[CHUNK_CELLS];
  Pair driven[CHUNK_CELLS];
  for (uint32_t i = 0; i < cells; ++i) {
    side_chains[i] = side_chain_of(voicing[i]);
    whole[i] = driven[i] = peaks[i] * side_chains[i];
    characters[i] = voicing[i][CHARACTER];
  }
  if (mastering->style.leaves_headroom) {
    const InputStage* const input = &mastering->input;
    const float* const samples[] = {input_stage_cells(input, 0, cells),
                                    input_stage_cells(input, 1, cells)};
    headroom_run(&mastering->headroom, samples, peaks, characters, driven, cells);
  }

  Pair slow[CHUNK_CELLS];
  slow_stages_run(&mastering->slow_stages, whole, driven, controls, characters, slow, cells);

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

static CellExtremes mask(Mastering* mastering, GainedCells gained) {
  const uint32_t frames = gained.cells * CELL;
  const uint32_t back = mastering->slow_cells * CELL + mastering->brickwall.lag + frames;
  for (int side = 0; side < 2; ++side) {
    gained.samples[side] = input_stage_cells_end(&mastering->input, side) - back;
    gained.frame_gains[side] = delay_line_end(&mastering->brickwall.gains[side]) - frames;
  }
  return masked_stage_take(&mastering->masked_stage, &mastering->detector, &gained);
}

/// Extends the gain curve. The gain is smooth, so the true peak after it is the input's times the
/// gain, and takes no second detector.
static CellExtremes limit(Mastering* mastering, uint32_t cells) {
  Pair peaks[CHUNK_CELLS];
  for (int side = 0; side < 2; ++side) {
    ON_PATH(mastering->input.path, find_true_peaks)
    (&mastering->detector, input_stage_cells(&mastering->input, side, cells), side, peaks, cells);
  }
  CellControls controls[CHUNK_CELLS];
  double side_chains[CHUNK_CELLS];
  Pair gains[CHUNK_CELLS];
  control_smoother_run(&mastering->controls, controls, cells);
  find_gains(mastering, peaks, controls, side_chains, gains, cells);
  gain_curve_draw(&mastering->brickwall, gains, cells);

  CellExtremes extremes = {pair_of(0.0), pair_of(1.0)};
  cell_delay_run(&mastering->played_peaks, peaks, cells);
  for (uint32_t i = 0; i < cells; ++i) {
    peaks[i] *= gains[i];
    extremes.highest_peak = pair_larger(extremes.highest_peak, peaks[i]);
  }
  if (!mastering->style.runs_masked) {
    return extremes;
  }
  const CellExtremes masked = mask(mastering, (GainedCells){.gains = gains,
                                                            .peaks = peaks,
                                                            .controls = controls,
                                                            .side_chains = side_chains,
                                                            .cells = cells});
  return style_switch_is_masked(&mastering->style) ? masked : extremes;
}

static Pair bypassed_peak(const Mastering* mastering, uint32_t cells) {
  const InputStage* const input = &mastering->input;
  const uint32_t back = mastering_latency_in(mastering, style_switch_is_masked(&mastering->style)) +
                        input->loose_frames + cells * CELL;
  float highest = 0.0f;
  for (int side = 0; side < 2; ++side) {
    highest = ON_PATH(input->path, find_highest_true_peak)(
        &mastering->detector, highest, delay_line_end(&input->untouched[side]) - back,
        cells * CELL);
  }
  return pair_of((double)highest);
}

/// Leaves the cross-fade of the styles at the start of these frames, for `delta` to follow.
static void follow_style(Mastering* mastering, uint32_t frames) {
  StyleSwitch* const style = &mastering->style;
  const bool ran_masked = style->runs_masked;
  style_switch_advance(style, mastering->last_frames);
  mastering->last_frames = frames;
  if (ran_masked || style->wants_masked) {
    style_switch_plan(style, mastering_latency_in(mastering, true),
                      frames_in(RAMP_SECONDS, mastering->rate));
  }
  if (style->runs_masked && !ran_masked) {
    start_masked_stage(mastering);
  }
}

void mastering_process(Mastering* mastering, const Audio* audio, uint32_t frames) {
  follow_style(mastering, frames);
  InputStage* const input = &mastering->input;
  const uint32_t cells = ON_PATH(input->path, input_stage_take)(input, audio->in, frames);
  dc_filter_run(&mastering->dc_filter, delay_line_extend(&input->driven[0], 0) - frames,
                delay_line_extend(&input->driven[1], 0) - frames, frames);

  const bool bypassed = mastering->bypass_share.target > 0.0f;
  CellExtremes extremes = {pair_of(0.0), pair_of(1.0)};
  if (cells > 0) {
    extremes = limit(mastering, cells);
    extremes.highest_peak = bypassed ? bypassed_peak(mastering, cells) : extremes.highest_peak;
  }

  const Pair lowest = pair_smaller(extremes.lowest_gain,
                                   pair_of((double)mastering_play(mastering, audio->out, frames)));
  ramp_advance(&mastering->bypass_share, frames);

  const float reduction =
      bypassed ? 1.0f : 1.0f / ((float)pair_smaller(lowest, pair_swapped(lowest))[0] + 1e-30f);
  peak_meter_add(&mastering->reduction, reduction, frames);
  const Pair peak = extremes.highest_peak;
  peak_meter_add(&mastering->peak, (float)pair_larger(peak, pair_swapped(peak))[0], frames);
}

void mastering_join(Mastering* mastering, uint64_t frame) {
  for (uint64_t left = frame % mastering->masked_stage.canceller.hop_frames; left > 0; --left) {
    float silence = 0.0f;
    mastering_process(mastering, &(Audio){{&silence, &silence}, {&silence, &silence}, 2}, 1);
  }
}
