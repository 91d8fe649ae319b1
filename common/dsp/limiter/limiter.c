// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The limiter's signal flow, and its changes of look-ahead and mode.

#include "dsp/limiter/limiter.h"

bool limiter_init(Limiter* limiter, int channels, double rate, CpuPath path) {
  *limiter = (Limiter){.rate = rate};
  peak_detector_init(&limiter->detector);
  const GainShape longest = {frames_in(LONGEST_LOOKAHEAD_SECONDS, rate), false};
  return input_stage_init(&limiter->input, channels, gain_shape_latency(longest), path) &&
         control_smoother_init(&limiter->controls, CEILING_RAMP_SECONDS, rate) &&
         gain_curve_init(&limiter->curves[0], longest.lookahead_frames, path) &&
         gain_curve_init(&limiter->curves[1], longest.lookahead_frames, path);
}

void limiter_free(Limiter* limiter) {
  input_stage_free(&limiter->input);
  control_smoother_free(&limiter->controls);
  gain_curve_free(&limiter->curves[0]);
  gain_curve_free(&limiter->curves[1]);
}

static void aim(Limiter* limiter, const LimiterSettings* settings, uint32_t ramp_frames) {
  const double rate = limiter->rate;
  const double lookahead = fmin(settings->lookahead_seconds, LONGEST_LOOKAHEAD_SECONDS);
  limiter->settings = *settings;
  limiter->wanted_shape =
      (GainShape){more(frames_in(lookahead, rate), SHORTEST_LOOKAHEAD), settings->soft};
  limiter->controls.wanted = cell_controls_of(settings->ceiling_db, settings->link);
  limiter->frame_release = decay_factor(settings->release_seconds * rate);
  limiter->cell_release = decay_factor(settings->release_seconds * rate / CELL);
  input_stage_set_gain(&limiter->input, settings->gain_db, ramp_frames);
  ramp_to(&limiter->bypass_share, settings->enabled ? 0.0f : 1.0f, ramp_frames);
}

void limiter_start(Limiter* limiter, const LimiterSettings* settings) {
  aim(limiter, settings, 0);
  input_stage_clear(&limiter->input);
  limiter->hold = hold_new(limiter->rate);
  limiter->period_hold = period_hold_new(limiter->rate, TRUST_A_STEADY_PERIOD);
  control_smoother_start(&limiter->controls);
  limiter->heard = &limiter->curves[0];
  limiter->coming = NULL;
  limiter->waiting_frames = limiter->ceiling_moving_frames = 0;
  gain_curve_start(limiter->heard, limiter->wanted_shape, pair_of(1.0));
  limiter->reduction = limiter->peak = peak_meter_new(limiter->rate);
}

uint32_t limiter_longest_lookahead(const Limiter* limiter) {
  return more(more(limiter->heard->shape.lookahead_frames, limiter->wanted_shape.lookahead_frames),
              limiter->coming ? limiter->coming->shape.lookahead_frames : 0);
}

/// The values of a moving ceiling may reach us as late as the look-ahead has let them. So a longer
/// look-ahead waits until those that are on their way have met their deadline.
void limiter_set(Limiter* limiter, const LimiterSettings* settings) {
  const double moving_seconds = 0.075;
  const uint32_t lookahead = limiter_longest_lookahead(limiter);
  const float ceiling_db = limiter->settings.ceiling_db;
  aim(limiter, settings, frames_in(RAMP_SECONDS, limiter->rate));
  if (limiter->wanted_shape.lookahead_frames > lookahead && limiter->ceiling_moving_frames > 0) {
    limiter->waiting_frames = frames_in(CEILING_DEADLINE_SECONDS, limiter->rate);
  }
  if (settings->ceiling_db != ceiling_db) {
    limiter->ceiling_moving_frames = frames_in(moving_seconds, limiter->rate);
  }
}

/// A gain that still falls steeply beside a treble peak adds to it between the samples. The
/// shortest look-aheads have no time to let it rest first, but the samples that the detector is
/// waiting on are here already: their treble starts the fall sooner, with no more latency.
static void warn_of_treble(const Limiter* limiter, Pair* held, uint32_t cells) {
  enum { ENOUGH_CELLS = 4, WARNING_CELLS = 2 };
  if (!limiter->settings.true_peak ||
      gain_shape_cells_ahead(limiter->heard->shape) >= ENOUGH_CELLS) {
    return;
  }
  const InputStage* const input = &limiter->input;
  Pair coming[CHUNK_CELLS] = {{0}};
  for (int side = 0; side < input->channels; ++side) {
    ON_PATH(input->path, find_treble_peaks)
    (input_stage_cells(input, side, cells) + (size_t)WARNING_CELLS * CELL, side, coming, cells);
  }
  for (uint32_t i = 0; i < cells; ++i) {
    held[i] = pair_larger(held[i], coming[i]);
  }
}

static void analyse(Limiter* limiter, Analysis* analysis, uint32_t cells) {
  const InputStage* const input = &limiter->input;
  PairMask crossings[CHUNK_CELLS];
  for (uint32_t i = 0; input->channels == 1 && i < cells; ++i) {
    analysis->peaks[i] = pair_of(0.0);
    crossings[i] = (PairMask){0};
  }
  for (int side = 0; side < input->channels; ++side) {
    const float* const samples = input_stage_cells(input, side, cells);
    if (limiter->settings.true_peak) {
      ON_PATH(input->path, find_true_peaks)
      (&limiter->detector, samples, side, analysis->peaks, cells);
    } else {
      ON_PATH(input->path, find_sample_peaks)(samples, side, analysis->peaks, cells);
    }
    ON_PATH(input->path, find_crossings)(samples, side, crossings, cells);
    analysis->samples_end[side] = analysis->samples_end[1] = input_stage_cells_end(input, side);
  }
  limiter->hold.bridged = gain_shape_cells_ahead(limiter->heard->shape);
  ON_PATH(input->path, hold_run)
  (&limiter->hold, crossings, analysis->peaks, analysis->held_peaks, cells);
  if (!limiter->settings.forgetful) {
    period_hold_run(&limiter->period_hold, analysis->peaks, analysis->held_peaks, cells);
    warn_of_treble(limiter, analysis->held_peaks, cells);
  }
  control_smoother_run(&limiter->controls, analysis->controls, cells);
  analysis->frame_release = limiter->frame_release;
  analysis->cell_release = limiter->cell_release;
  analysis->cells = cells;
}

static void extend_curves(Limiter* limiter, uint32_t cells) {
  Analysis analysis;
  analyse(limiter, &analysis, cells);
  gain_curve_extend(limiter->heard, &analysis);
  if (limiter->coming) {
    gain_curve_extend(limiter->coming, &analysis);
  }
}

static OutputStage output_of(const Limiter* limiter, const GainCurve* curve) {
  return (OutputStage){&limiter->input, curve, &limiter->bypass_share,
                       gain_shape_latency(curve->shape)};
}

OutputStage limiter_output(const Limiter* limiter) {
  return output_of(limiter, limiter->heard);
}

static Extremes apply_curve(const Limiter* limiter, const GainCurve* curve, float* const out[2],
                            uint32_t frames) {
  const OutputStage output = output_of(limiter, curve);
  return ON_PATH(limiter->input.path, output_stage_play)(&output, out, frames);
}

/// The long way, while bypassed or between two curves.
static Extremes give_out_blended(const Limiter* limiter, float* const out[2], uint32_t frames) {
  const CpuPath path = limiter->input.path;
  const bool is_fading = limiter->coming && limiter->warm_up_frames == 0;
  ALIGNED float heard[2][CHUNK];
  ALIGNED float coming[2][CHUNK];
  float lowest =
      apply_curve(limiter, limiter->heard, (float*[]){heard[0], heard[1]}, frames).lowest_gain;
  if (is_fading) {
    lowest = fminf(lowest,
                   apply_curve(limiter, limiter->coming, (float*[]){coming[0], coming[1]}, frames)
                       .lowest_gain);
  }
  Extremes extremes = {limiter->settings.enabled ? lowest : 1.0f, 0.0f};
  for (int side = 0; side < limiter->input.channels; ++side) {
    if (is_fading) {
      ON_PATH(path, ramp_blend)(&limiter->coming_share, coming[side], heard[side], frames);
    }
    const float highest = ON_PATH(path, output_stage_copy)(heard[side], out[side], frames);
    extremes.highest_output = fmaxf(extremes.highest_output, highest);
  }
  return extremes;
}

static void give_out(Limiter* limiter, const Audio* audio, uint32_t frames) {
  const bool is_blended = limiter->coming || !ramp_rests_at(&limiter->bypass_share, 0.0f);
  const Extremes extremes = is_blended ? give_out_blended(limiter, audio->out, frames)
                                       : apply_curve(limiter, limiter->heard, audio->out, frames);
  ramp_advance(&limiter->bypass_share, frames);
  peak_meter_add(&limiter->reduction, 1.0f / (extremes.lowest_gain + 1e-30f), frames);
  peak_meter_add(&limiter->peak, extremes.highest_output, frames);
}

static void begin_change_of_curve(Limiter* limiter) {
  const GainShape wanted = limiter->wanted_shape;
  const GainShape heard = limiter->heard->shape;
  if (!limiter->coming && limiter->waiting_frames == 0 &&
      (wanted.lookahead_frames != heard.lookahead_frames || wanted.soft != heard.soft)) {
    limiter->coming = &limiter->curves[limiter->heard == &limiter->curves[0]];
    gain_curve_start(limiter->coming, wanted, limiter->heard->released);
    limiter->warm_up_frames = gain_shape_latency(wanted);
    limiter->coming_share = ramp_between(0.0f, 1.0f, frames_in(RAMP_SECONDS, limiter->rate));
  }
}

static void advance_change_of_curve(Limiter* limiter, uint32_t frames) {
  if (limiter->warm_up_frames > 0) {
    limiter->warm_up_frames -= fewer(frames, limiter->warm_up_frames);
    return;
  }
  ramp_advance(&limiter->coming_share, frames);
  if (limiter->coming_share.frames_left == 0) {
    limiter->heard = limiter->coming;
    limiter->coming = NULL;
  }
}

void limiter_process(Limiter* limiter, const Audio* audio, uint32_t frames) {
  begin_change_of_curve(limiter);
  const uint32_t cells =
      ON_PATH(limiter->input.path, input_stage_take)(&limiter->input, audio, frames);
  if (cells > 0) {
    extend_curves(limiter, cells);
  }
  give_out(limiter, audio, frames);
  if (limiter->coming) {
    advance_change_of_curve(limiter, frames);
  }
  limiter->waiting_frames -= fewer(frames, limiter->waiting_frames);
  limiter->ceiling_moving_frames -= fewer(frames, limiter->ceiling_moving_frames);
}
