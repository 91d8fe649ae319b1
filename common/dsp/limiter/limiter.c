// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/limiter/limiter.h"

#include "dsp/base/memory.h"

static uint32_t control_cells(double rate) {
  return frames_in(LIMITER_CONTROL_SECONDS, rate / CELL);
}

bool limiter_init(Limiter* limiter, int channels, double rate, CpuPath path) {
  *limiter = (Limiter){.channels = channels, .rate = rate, .path = path};
  peak_detector_init(&limiter->detector);
  limiter->control_smoother.slots = memory_new(control_cells(rate) * sizeof(Pair));

  const uint32_t lookahead = frames_in(LONGEST_LOOKAHEAD_SECONDS, rate);
  const uint32_t history = gain_shape_latency((GainShape){lookahead, false}) + DETECTOR_BEHIND;
  bool ready = limiter->control_smoother.slots &&
               gain_curve_init(&limiter->curves[0], lookahead, path) &&
               gain_curve_init(&limiter->curves[1], lookahead, path);
  for (int side = 0; side < channels; ++side) {
    ready = ready && delay_line_init(&limiter->untouched[side], history, CHUNK) &&
            delay_line_init(&limiter->driven[side], history, CHUNK);
  }
  return ready;
}

void limiter_free(Limiter* limiter) {
  free(limiter->control_smoother.slots);
  for (int i = 0; i < 2; ++i) {
    gain_curve_free(&limiter->curves[i]);
    delay_line_free(&limiter->untouched[i]);
    delay_line_free(&limiter->driven[i]);
  }
}

/// Rounded down to a float, for the output is one.
static double ceiling_of(float db) {
  const double exact = db_to_gain((double)db);
  return (double)((double)(float)exact > exact ? nextafterf((float)exact, 0.0f) : (float)exact);
}

static void aim(Limiter* limiter, const LimiterSettings* settings, uint32_t ramp_frames) {
  const double rate = limiter->rate;
  const double lookahead = fmin(settings->lookahead_seconds, LONGEST_LOOKAHEAD_SECONDS);
  limiter->settings = *settings;
  limiter->wanted_shape =
      (GainShape){more(frames_in(lookahead, rate), SHORTEST_LOOKAHEAD), settings->soft};
  limiter->wanted_controls[CELL_CEILING] = ceiling_of(settings->ceiling_db);
  limiter->wanted_controls[CELL_LINK] = (double)settings->link;
  limiter->frame_release = decay_factor(settings->release_seconds * rate);
  limiter->cell_release = decay_factor(settings->release_seconds * rate / CELL);
  limiter->input_gain.at_rest = (float)db_to_gain((double)settings->gain_db);
  ramp_to(&limiter->input_gain.root, sqrtf(sqrtf(sqrtf(limiter->input_gain.at_rest))), ramp_frames);
  ramp_to(&limiter->bypass_share, settings->enabled ? 0.0f : 1.0f, ramp_frames);
}

void limiter_start(Limiter* limiter, const LimiterSettings* settings) {
  aim(limiter, settings, 0);
  for (int side = 0; side < limiter->channels; ++side) {
    delay_line_clear(&limiter->untouched[side]);
    delay_line_clear(&limiter->driven[side]);
  }
  limiter->loose_frames = 0;
  limiter->hold = hold_new(limiter->rate);
  limiter->control_smoother = box_filter_new(
      limiter->control_smoother.slots, control_cells(limiter->rate), limiter->wanted_controls);
  limiter->heard = &limiter->curves[0];
  limiter->coming = NULL;
  gain_curve_start(limiter->heard, limiter->wanted_shape, pair_of(1.0));
  limiter->reduction = limiter->peak = peak_meter_new(limiter->rate);
}

void limiter_set(Limiter* limiter, const LimiterSettings* settings) {
  aim(limiter, settings, frames_in(RAMP_SECONDS, limiter->rate));
}

static void take_in(Limiter* limiter, const Audio* audio, uint32_t frames) {
  for (int side = 0; side < limiter->channels; ++side) {
    float* const untouched = delay_line_extend(&limiter->untouched[side], frames);
    float* const driven = delay_line_extend(&limiter->driven[side], frames);
    ON_PATH(limiter->path, limiter_take_in)
    (audio->in[side], &limiter->input_gain, untouched, driven, frames);
  }
  ramp_advance(&limiter->input_gain.root, frames);
}

static void analyse(Limiter* limiter, Analysis* analysis, uint32_t cells) {
  PairMask crossings[CHUNK_CELLS];
  for (uint32_t i = 0; i < cells; ++i) {
    analysis->peaks[i] = pair_of(0.0);
    analysis->controls[i] = limiter->wanted_controls;
    crossings[i] = (PairMask){0};
  }
  for (int side = 0; side < limiter->channels; ++side) {
    const float* const end = delay_line_end(&limiter->driven[side]) - limiter->loose_frames;
    const float* const samples = end - DETECTOR_AHEAD - (size_t)cells * CELL;
    if (limiter->settings.true_peak) {
      ON_PATH(limiter->path, find_true_peaks)
      (&limiter->detector, samples, side, analysis->peaks, cells);
    } else {
      ON_PATH(limiter->path, find_sample_peaks)(samples, side, analysis->peaks, cells);
    }
    ON_PATH(limiter->path, find_crossings)(samples, side, crossings, cells);
    analysis->samples_end[side] = analysis->samples_end[1] = end;
  }
  limiter->hold.bridged = gain_shape_cells_ahead(limiter->heard->shape);
  hold_run(&limiter->hold, crossings, analysis->peaks, analysis->held_peaks, cells);
  box_filter_run(&limiter->control_smoother, analysis->controls, cells);
  analysis->frame_release = limiter->frame_release;
  analysis->cell_release = limiter->cell_release;
  analysis->cells = cells;
}

static void extend_curves(Limiter* limiter, uint32_t frames) {
  const uint32_t cells = (limiter->loose_frames + frames) / CELL;
  limiter->loose_frames = (limiter->loose_frames + frames) % CELL;
  if (cells > 0) {
    Analysis analysis;
    analyse(limiter, &analysis, cells);
    gain_curve_extend(limiter->heard, &analysis);
    if (limiter->coming) {
      gain_curve_extend(limiter->coming, &analysis);
    }
  }
}

static void apply_curve(const Limiter* limiter, const GainCurve* curve, int side, float* out,
                        Extremes* extremes, uint32_t frames) {
  const float* const due =
      delay_line_end(&limiter->driven[side]) - gain_shape_latency(curve->shape);
  const float* const gains = gain_curve_due(curve, side, limiter->loose_frames);
  ON_PATH(limiter->path, limiter_apply)(due - frames, gains - frames, out, extremes, frames);
}

static void apply_and_bypass(const Limiter* limiter, const GainCurve* curve, int side, float* out,
                             Extremes* extremes, uint32_t frames) {
  const float* const due =
      delay_line_end(&limiter->untouched[side]) - gain_shape_latency(curve->shape);
  apply_curve(limiter, curve, side, out, extremes, frames);
  ON_PATH(limiter->path, ramp_blend)(&limiter->bypass_share, due - frames, out, frames);
}

/// The long way, while bypassed or between two curves.
static void give_out_blended(const Limiter* limiter, int side, float* out, Extremes* extremes,
                             uint32_t frames) {
  ALIGNED float heard[CHUNK];
  ALIGNED float coming[CHUNK];
  Extremes limited = *extremes;
  apply_and_bypass(limiter, limiter->heard, side, heard, &limited, frames);
  if (limiter->coming && limiter->warm_up_frames == 0) {
    apply_and_bypass(limiter, limiter->coming, side, coming, &limited, frames);
    ON_PATH(limiter->path, ramp_blend)(&limiter->coming_share, coming, heard, frames);
  }
  ON_PATH(limiter->path, limiter_copy_out)(heard, out, extremes, frames);
  extremes->lowest_gain = limiter->settings.enabled ? limited.lowest_gain : 1.0f;
}

static void give_out(Limiter* limiter, const Audio* audio, uint32_t frames) {
  Extremes extremes = {1.0f, 0.0f};
  for (int side = 0; side < limiter->channels; ++side) {
    if (limiter->coming || !ramp_rests_at(&limiter->bypass_share, 0.0f)) {
      give_out_blended(limiter, side, audio->out[side], &extremes, frames);
    } else {
      apply_curve(limiter, limiter->heard, side, audio->out[side], &extremes, frames);
    }
  }
  ramp_advance(&limiter->bypass_share, frames);
  peak_meter_add(&limiter->reduction, 1.0f / (extremes.lowest_gain + 1e-30f), frames);
  peak_meter_add(&limiter->peak, extremes.highest_output, frames);
}

static void begin_change_of_curve(Limiter* limiter) {
  const GainShape wanted = limiter->wanted_shape;
  const GainShape heard = limiter->heard->shape;
  if (!limiter->coming &&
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
  take_in(limiter, audio, frames);
  extend_curves(limiter, frames);
  give_out(limiter, audio, frames);
  if (limiter->coming) {
    advance_change_of_curve(limiter, frames);
  }
}
