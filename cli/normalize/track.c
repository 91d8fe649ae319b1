// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Each pass renders the track afresh, levels it, and meters it before the writer and after.

#include "normalize/track.h"

#include "dsp/base/maths.h"
#include "dsp/base/memory.h"
#include "normalize/leveller.h"

static const Level default_goal = {.lufs = -14.0, .peak_db = -1.0};

/// The analysis runs this far under a chain's limiter, to hear what goes into it.
static const double analysis_headroom_db = 60.0;

/// A limiter that is at work lets no sample this far past its ceiling.
static const double leak_db = 0.1;

typedef struct {
  Trial trial;
  Leveller leveller;
  Meters* dry;
  Meters* written;
} TrackPass;

static void hear(void* meters, const float* const* channels, size_t frames) {
  meters_add(meters, channels, frames);
}

static Meters* start_meters(const Track* track, uint32_t rate, Error* error) {
  AudioShape shape = track->shape;
  shape.rate = rate;
  Meters* const meters = meters_new(shape, error);
  if (meters && track->options.dual_mono) {
    meters_use_dual_mono(meters);
  }
  return meters;
}

static Trial analysis_trial(ChainLimiter limiter) {
  return (Trial){.limit_db =
                     limiter.ceiling_db + (limiter.ends_chain ? analysis_headroom_db : 0.0)};
}

/// A chain's limiter keeps its own ceiling: a gain after the chain moves that to the trial's limit.
static bool start_levelled(Track* track, TrackPass* pass, Error* error) {
  Renderer* const renderer = &track->renderer;
  if (!renderer_open(renderer, &track->options, error)) {
    return false;
  }
  const ChainLimiter limiter = track->limiter =
      track->ignores_limiter ? (ChainLimiter){0} : chain_limiter_find(&renderer->chain.engine);
  const Trial trial = track->is_analysed ? pass->trial : analysis_trial(limiter);
  LevellerSettings settings = {.gain_db = trial.gain_db,
                               .limits = trial.limits,
                               .limit_db = trial.limit_db,
                               .is_masked = !track->options.is_gain_style,
                               .removes_dc = trial.limits && track->has_dc,
                               .dc = track->dc,
                               .piece = track->piece};
  if (limiter.exists && track->is_analysed && track->options.has_style) {
    return error_usage(
        error,
        "--style is for the limiter that --loudness adds, but this chain has its own; give 'mastering' the setting style=%s",
        settings.is_masked ? "masked" : "gain");
  }
  if (limiter.exists) {
    settings = (LevellerSettings){.gain_db = trial.limit_db - limiter.ceiling_db};
    if (!chain_limiter_drive(limiter, &renderer->chain.engine, trial.gain_db - settings.gain_db,
                             error)) {
      return false;
    }
  }
  Input* const input = track->options.input ? &track->input : NULL;
  if (input && !(input->reader ? input_rewind(input, error)
                               : input_open(input, &track->options, track->use, error))) {
    return false;
  }
  if (!renderer_start(renderer, &track->options, track->format, input, error)) {
    return false;
  }
  track->shape = track->is_analysed ? track->shape : renderer->plan.shape;
  settings.rate = track->shape.rate;
  return leveller_open(&pass->leveller, renderer, &settings, error);
}

static bool open_output(Track* track, TrackPass* pass, Error* error) {
  WriterSetup setup = output_setup(&track->options, track->format, &track->renderer);
  setup.shape = track->shape;
  setup.keeps_level &= pass->trial.gain_db == 0.0 && !pass->trial.limits;
  setup.holds_back = true;
  pass->written = start_meters(track, format_stored_rate(track->format, setup.shape.rate), error);
  setup.listener = (WriterListener){hear, pass->written};
  return pass->written &&
         output_open(&track->output, &track->options, &track->renderer, &setup, error);
}

/// So that a long analysis does not end in a fault that could be known before it.
static bool check_before_analysis(Track* track, TrackPass* pass, Error* error) {
  if (!track->options.input && track->renderer.plan.end_frame == FRAMES_UNKNOWN) {
    return error_usage(error, "--loudness needs an end to the stream; give -t");
  }
  const bool can_write = open_output(track, pass, error);
  output_close(&track->output);
  return can_write;
}

static bool open_pass(Track* track, TrackPass* pass, Error* error) {
  output_close(&track->output);
  renderer_clear(&track->renderer);
  message_mute(track->is_analysed);
  const bool is_started = start_levelled(track, pass, error);
  message_mute(false);
  if (!is_started) {
    return false;
  }
  pass->dry = start_meters(track, track->shape.rate, error);
  if (!pass->dry) {
    return false;
  }
  pass->dry->is_loudness_only = track->is_analysed && !track->limiter.ends_chain;
  return track->is_analysed ? !pass->trial.writes || open_output(track, pass, error)
                            : check_before_analysis(track, pass, error);
}

static bool run_pass(Track* track, TrackPass* pass, Job* job, Error* error) {
  Writer* const writer = track->output.writer;
  job_begin_pass(job,
                 writer               ? "writing"
                 : track->is_analysed ? "trying a gain"
                                      : "measuring",
                 track->shape);
  for (;;) {
    Block block;
    if (!leveller_next(&pass->leveller, &block, error)) {
      return false;
    }
    if (block.frames == 0) {
      break;
    }
    meters_add(pass->dry, block_samples(&block), block.frames);
    job_advance(job, pass->dry->frames);
    if (writer && !output_write(&track->output, block, error)) {
      return false;
    }
  }
  if (track->is_analysed && pass->dry->frames != track->shape.frames) {
    return error_fail(error, "'%s' changed while it was being read", track->options.input);
  }
  return !writer || writer_drain(writer, error);
}

static bool asks_for_more_than_a_gain(const Options* options) {
  return options->word_count > 0 || options->length_s > 0.0 || options->start_s > 0.0 ||
         options->fade_s > 0.0 || options->fade_in_s > 0.0 || options->fade_out_s > 0.0 ||
         options->plot || options->format || options->rate || options->channels ||
         options->has_depth || options->has_quality;
}

/// The mean of a short clip is no offset, but part of its sound.
static void note_source(Track* track, const Meters* meters, Figures figures) {
  track->is_analysed = true;
  track->may_stay = track->output.audio.is_input && !asks_for_more_than_a_gain(&track->options);
  track->shape.frames = meters->frames;
  track->source = figures;
  track->has_dc = figures.seconds >= 1.0 && fabs(figures.dc) > db_to_gain(figures.true_peak - 40.0);
  for (uint32_t c = 0; c < track->shape.channels && track->has_dc; ++c) {
    track->dc[c] = (float)(meters->sums[c] / (double)meters->frames);
  }
}

static void note_findings(Track* track, const TrackPass* pass, Job* job, Findings* findings) {
  const Figures dry = meters_finish(pass->dry);
  track->limiter_leaks = track->is_analysed && track->limiter.ends_chain &&
                         dry.sample_peak > pass->trial.limit_db + leak_db;
  if (!track->is_analysed) {
    note_source(track, pass->dry, dry);
  }
  if (pass->trial.writes) {
    track->written = meters_finish(pass->written);
    track->written_lufs = meters_have_window(pass->written)
                              ? track->written.integrated
                              : loudness_ungated(&pass->written->loudness);
  }
  job_lock(job);
  level_sum_add(&findings->dry, pass->dry, &dry);
  if (pass->trial.writes) {
    level_sum_add(&findings->written, pass->written, &track->written);
  }
  job_unlock(job);
}

bool track_try(Track* track, Trial trial, Job* job, Findings* findings, Error* error) {
  TrackPass pass = {.trial = trial};
  const bool done = open_pass(track, &pass, error) && run_pass(track, &pass, job, error);
  if (done) {
    note_findings(track, &pass, job, findings);
  } else {
    output_close(&track->output);
  }
  leveller_close(&pass.leveller);
  memory_free(pass.dry);
  memory_free(pass.written);
  return done;
}

bool track_analyse(Track* track, Job* job, Findings* findings, Error* error) {
  return output_choose(&track->output, &track->options, &track->format, error) &&
         track_try(track, (Trial){0}, job, findings, error);
}

SearchTask track_task(const Track* track, Level source) {
  const Options* const options = &track->options;
  const double usual_ceiling_db =
      track->limiter.exists ? track->limiter.ceiling_db : default_goal.peak_db;
  return (SearchTask){
      .goal = {options->has_loudness ? options->loudness_lufs : default_goal.lufs,
               options->has_ceiling ? options->ceiling_db : usual_ceiling_db},
      .source = source,
      .is_lossy = format_is_lossy(track->format),
      .is_always_limited = track->limiter.exists,
  };
}

void track_rest(Track* track) {
  output_close(&track->output);
  renderer_close(&track->renderer);
  if (track->input.can_reopen) {
    input_close(&track->input);
  }
}

void track_close(Track* track) {
  track_rest(track);
  input_close(&track->input);
}
