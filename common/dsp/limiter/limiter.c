// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The limiter's signal flow, and its changes of look-ahead and mode.

#include "dsp/limiter/limiter.h"

#include "dsp/simd/vector.h"

bool limiter_init(Limiter* limiter, int channels, double rate, CpuPath path) {
  *limiter = (Limiter){.rate = rate};
  peak_detector_init(&limiter->detector);
  const GainShape longest = {frames_in(LONGEST_LOOKAHEAD_SECONDS, rate), false};
  const uint32_t pairs = ((uint32_t)channels + 1) / 2;
  bool ready = true;
  for (int first = 0; first < channels; first += 2) {
    ready =
        ready && input_stage_init(&limiter->pairs[first / 2].input, first + 1 < channels ? 2 : 1,
                                  gain_shape_latency(longest), path);
  }
  return ready && control_smoother_init(&limiter->controls, CEILING_RAMP_SECONDS, rate) &&
         linked_curves_init(&limiter->curves[0], pairs, longest.lookahead_frames, path) &&
         linked_curves_init(&limiter->curves[1], pairs, longest.lookahead_frames, path);
}

void limiter_free(Limiter* limiter) {
  for (uint32_t pair = 0; pair < MAX_PAIRS; ++pair) {
    input_stage_free(&limiter->pairs[pair].input);
  }
  control_smoother_free(&limiter->controls);
  linked_curves_free(&limiter->curves[0]);
  linked_curves_free(&limiter->curves[1]);
}

static void aim(Limiter* limiter, const LimiterSettings* settings, uint32_t ramp_frames) {
  const double rate = limiter->rate;
  const double lookahead = fmin(settings->lookahead_seconds, LONGEST_LOOKAHEAD_SECONDS);
  limiter->settings = *settings;
  limiter->wanted_shape =
      (GainShape){max_u32(frames_in(lookahead, rate), SHORTEST_LOOKAHEAD), settings->soft};
  limiter->controls.wanted = cell_controls_of(settings->ceiling_db, settings->link);
  limiter->frame_release = decay_factor(settings->release_seconds * rate);
  limiter->cell_release = decay_factor(settings->release_seconds * rate / CELL);
  input_stage_set_gain(&limiter->pairs[0].input, settings->gain_db, ramp_frames);
  for (uint32_t pair = 1; pair < limiter->curves[0].capacity; ++pair) {
    limiter->pairs[pair].input.gain = limiter->pairs[0].input.gain;
  }
  ramp_to(&limiter->bypass_share, settings->enabled ? 0.0f : 1.0f, ramp_frames);
}

void limiter_start(Limiter* limiter, const LimiterSettings* settings) {
  aim(limiter, settings, 0);
  channel_pair_start(&limiter->pairs[0], limiter->rate);
  control_smoother_start(&limiter->controls);
  limiter->heard = &limiter->curves[0];
  limiter->coming = NULL;
  limiter->waiting_frames = limiter->ceiling_moving_frames = 0;
  linked_curves_start(limiter->heard, limiter->wanted_shape, NULL);
  limiter->reduction = limiter->peak = peak_meter_new(limiter->rate);
}

uint32_t limiter_longest_lookahead(const Limiter* limiter) {
  return max_u32(max_u32(linked_curves_shape(limiter->heard).lookahead_frames,
                         limiter->wanted_shape.lookahead_frames),
                 limiter->coming ? linked_curves_shape(limiter->coming).lookahead_frames : 0);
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

static bool is_asleep(const Limiter* limiter, uint32_t pair) {
  return pair > 0 && (limiter->asleep & 1U << pair);
}

static void use_pairs(Limiter* limiter, uint32_t count) {
  for (uint32_t pair = limiter->heard->count; pair < count; ++pair) {
    channel_pair_start(&limiter->pairs[pair], limiter->rate);
    limiter->asleep |= 1U << pair;
  }
  linked_curves_resize(limiter->heard, count);
  if (limiter->coming) {
    linked_curves_resize(limiter->coming, count);
  }
}

/// The soft law's envelope outlasts any silence, so its pairs stay awake.
static void sleep_or_wake(Limiter* limiter, const Audio* audio, uint32_t frames) {
  const bool is_soft = linked_curves_shape(limiter->heard).soft ||
                       (limiter->coming && linked_curves_shape(limiter->coming).soft);
  for (uint32_t i = 0; i < limiter->heard->count; ++i) {
    ChannelPair* const pair = &limiter->pairs[i];
    channel_pair_watch_silence(pair, &audio->in[(size_t)2 * i], frames);
    if (i > 0 && !is_soft && channel_pair_is_idle(pair)) {
      limiter->asleep |= 1U << i;
    } else if (is_asleep(limiter, i)) {
      limiter->asleep &= ~(1U << i);
      channel_pair_wake(pair, &limiter->pairs[0]);
    }
  }
}

ALWAYS_INLINE void extend_curves(Limiter* limiter, uint32_t pairs, uint32_t cells) {
  PeakAnalysis analyses[MAX_PAIRS];
  control_smoother_run(&limiter->controls, analyses[0].controls, cells);
  const PeakSearch search = {
      .detector = limiter->settings.true_peak ? &limiter->detector : NULL,
      .cells_ahead = gain_shape_cells_ahead(linked_curves_shape(limiter->heard)),
      .holds_half_waves_alone = limiter->settings.forgetful,
  };
  for (uint32_t pair = 0; pair < pairs; ++pair) {
    if (is_asleep(limiter, pair)) {
      continue;
    }
    PeakAnalysis* const analysis = &analyses[pair];
    if (pair > 0) {
      memcpy(analysis->controls, analyses[0].controls, cells * sizeof(CellControls));
    }
    analysis->frame_release = limiter->frame_release;
    analysis->cell_release = limiter->cell_release;
    analysis->cells = cells;
    channel_pair_analyse(&limiter->pairs[pair], &search, analysis);
  }
  linked_curves_extend(limiter->heard, analyses, limiter->asleep);
  if (limiter->coming) {
    linked_curves_extend(limiter->coming, analyses, limiter->asleep);
  }
}

static OutputStage output_of(const Limiter* limiter, const LinkedCurves* curves, uint32_t pair) {
  return (OutputStage){&limiter->pairs[pair].input, linked_curves_of(curves, pair),
                       &limiter->bypass_share, gain_shape_latency(linked_curves_shape(curves))};
}

OutputStage limiter_output(const Limiter* limiter, uint32_t pair) {
  return is_asleep(limiter, pair) ? (OutputStage){0} : output_of(limiter, limiter->heard, pair);
}

static Extremes apply_curve(const Limiter* limiter, const LinkedCurves* curves, uint32_t pair,
                            float* const out[2], uint32_t frames) {
  const OutputStage output = output_of(limiter, curves, pair);
  return ON_PATH(output.input->path, output_stage_play)(&output, out, frames);
}

/// The long way, while bypassed or between two curves.
static Extremes play_blended(const Limiter* limiter, uint32_t pair, float* const out[2],
                             uint32_t frames) {
  const InputStage* const input = &limiter->pairs[pair].input;
  const bool is_fading = limiter->coming && limiter->warm_up_frames == 0;
  ALIGNED float heard[2][CHUNK];
  ALIGNED float coming[2][CHUNK];
  float lowest = apply_curve(limiter, limiter->heard, pair, (float*[]){heard[0], heard[1]}, frames)
                     .lowest_gain;
  if (is_fading) {
    lowest = fminf(lowest, apply_curve(limiter, limiter->coming, pair,
                                       (float*[]){coming[0], coming[1]}, frames)
                               .lowest_gain);
  }
  Extremes extremes = {limiter->settings.enabled ? lowest : 1.0f, 0.0f};
  for (int side = 0; side < input->channels; ++side) {
    if (is_fading) {
      ON_PATH(input->path, ramp_blend)(&limiter->coming_share, coming[side], heard[side], frames);
    }
    const float highest = ON_PATH(input->path, output_stage_copy)(heard[side], out[side], frames);
    extremes.highest_output = fmaxf(extremes.highest_output, highest);
  }
  return extremes;
}

ALWAYS_INLINE Extremes play_pair(const Limiter* limiter, uint32_t pair, float* const out[2],
                                 uint32_t frames) {
  if (is_asleep(limiter, pair)) {
    for (int side = 0; side < limiter->pairs[pair].input.channels; ++side) {
      memset(out[side], 0, frames * sizeof(float));
    }
    return (Extremes){1.0f, 0.0f};
  }
  const bool is_blended = limiter->coming || !ramp_rests_at(&limiter->bypass_share, 0.0f);
  return is_blended ? play_blended(limiter, pair, out, frames)
                    : apply_curve(limiter, limiter->heard, pair, out, frames);
}

ALWAYS_INLINE void play(Limiter* limiter, uint32_t pairs, const Audio* audio, uint32_t frames) {
  Extremes extremes = {1.0f, 0.0f};
  for (uint32_t pair = 0; pair < pairs; ++pair) {
    extremes =
        extremes_of_both(extremes, play_pair(limiter, pair, &audio->out[(size_t)2 * pair], frames));
  }
  ramp_advance(&limiter->bypass_share, frames);
  peak_meter_add(&limiter->reduction, 1.0f / (extremes.lowest_gain + 1e-30f), frames);
  peak_meter_add(&limiter->peak, extremes.highest_output, frames);
}

static void begin_change_of_curve(Limiter* limiter) {
  const GainShape wanted = limiter->wanted_shape;
  const GainShape heard = linked_curves_shape(limiter->heard);
  if (!limiter->coming && limiter->waiting_frames == 0 &&
      (wanted.lookahead_frames != heard.lookahead_frames || wanted.soft != heard.soft)) {
    limiter->coming = &limiter->curves[limiter->heard == &limiter->curves[0]];
    linked_curves_start(limiter->coming, wanted, limiter->heard);
    limiter->warm_up_frames = gain_shape_latency(wanted);
    limiter->coming_share = ramp_between(0.0f, 1.0f, frames_in(RAMP_SECONDS, limiter->rate));
  }
}

static void advance_change_of_curve(Limiter* limiter, uint32_t frames) {
  if (limiter->warm_up_frames > 0) {
    limiter->warm_up_frames -= min_u32(frames, limiter->warm_up_frames);
    return;
  }
  ramp_advance(&limiter->coming_share, frames);
  if (limiter->coming_share.frames_left == 0) {
    limiter->heard = limiter->coming;
    limiter->coming = NULL;
  }
}

/// It is inline so that one pair alone pays for no loops.
ALWAYS_INLINE void run_pairs(Limiter* limiter, uint32_t pairs, const Audio* audio,
                             uint32_t frames) {
  uint32_t cells = 0;
  for (uint32_t pair = 0; pair < pairs; ++pair) {
    InputStage* const input = &limiter->pairs[pair].input;
    if (!is_asleep(limiter, pair)) {
      cells = ON_PATH(input->path, input_stage_take)(input, &audio->in[(size_t)2 * pair], frames);
    }
  }
  if (cells > 0) {
    extend_curves(limiter, pairs, cells);
  }
  play(limiter, pairs, audio, frames);
}

void limiter_process(Limiter* limiter, const Audio* audio, uint32_t frames) {
  begin_change_of_curve(limiter);
  if (limiter->heard->capacity == 1) {
    run_pairs(limiter, 1, audio, frames);
  } else {
    use_pairs(limiter, (audio->channels + 1) / 2);
    sleep_or_wake(limiter, audio, frames);
    run_pairs(limiter, limiter->heard->count, audio, frames);
  }
  if (limiter->coming) {
    advance_change_of_curve(limiter, frames);
  }
  limiter->waiting_frames -= min_u32(frames, limiter->waiting_frames);
  limiter->ceiling_moving_frames -= min_u32(frames, limiter->ceiling_moving_frames);
}
