// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Settles a render's shape, length and fades.

#include "render/plan.h"

#include "base/counts.h"
#include "engine/route.h"

#include <math.h>
#include <string.h>

#define DEFAULT_LENGTH_S 10.0
#define DECLICK_S 0.01

enum { DEFAULT_RATE = 48000, DEFAULT_BLOCK_FRAMES = 1024 };

static uint32_t given_or(uint32_t given, uint32_t otherwise) {
  return given ? given : otherwise;
}

static uint64_t frames_in(const Plan* plan, double seconds) {
  return (uint64_t)llround(seconds * plan->shape.rate);
}

uint32_t plan_declick_frames(const Plan* plan) {
  return (uint32_t)frames_in(plan, DECLICK_S);
}

/// The longest pass of a sweep, of those that the chain gives a period or else of all.
static double longest_cycle_s(const Engine* engine, bool only_chosen) {
  double longest_s = 0.0;
  for (size_t i = 0; i < engine->count; ++i) {
    const Stage* const stage = engine->stages[i];
    longest_s = fmax(longest_s, stage->has_chosen_cycle || !only_chosen ? stage->cycle_s : 0.0);
  }
  return longest_s;
}

static void choose_default_end(Plan* plan, const Chain* chain) {
  const double length_s = fmax(DEFAULT_LENGTH_S, longest_cycle_s(&chain->engine, false));
  plan->source_end = frames_in(plan, length_s);
  plan->has_default_length = true;
  if (chain->last_breakpoint_s > length_s) {
    message_print("the breakpoints go on past the default length of %g s; '-t %.9g' takes in all",
                  length_s, chain->last_breakpoint_s);
  }
}

static void choose_end(Plan* plan, const Options* options, const AudioShape* input,
                       const Chain* chain) {
  const Stage* const longest = engine_longest(&chain->engine);
  const double cycle_s = longest_cycle_s(&chain->engine, true);
  plan->min_end = longest ? frames_in(plan, longest->length_s) : 0;
  if (plan->has_given_length) {
    plan->source_end = plan->first_frame + frames_in(plan, options->length_s);
  } else if (input && !options->loop && !(longest && longest->is_sequence) &&
             input->frames >= plan->min_end) {
    plan->source_end = input->frames;
    plan->ends_with_input = true;
  } else if (longest) {
    plan->source_end = plan->min_end;
    plan->fade_out_frames = plan_declick_frames(plan); // It may still be sounding.
  } else if (cycle_s > 0.0 && chain->last_breakpoint_s <= cycle_s) {
    plan->source_end = frames_in(plan, cycle_s);
  } else if (strcmp(options->output, "-") == 0) {
    plan->source_end = FRAMES_UNKNOWN;
  } else {
    choose_default_end(plan, chain);
  }
}

/// Fades that are too long for the output shrink in proportion, and meet at full level.
static void choose_fades(Plan* plan, const Options* options) {
  uint64_t in = frames_in(plan, options->has_fade_in ? options->fade_in_s : options->fade_s);
  uint64_t out = frames_in(plan, options->has_fade_out ? options->fade_out_s : options->fade_s);
  if (in + out > plan->shape.frames) {
    const double both = (double)(in + out);
    in = (uint64_t)((double)plan->shape.frames * ((double)in / both));
    out = (uint64_t)((double)plan->shape.frames * ((double)out / both));
  }
  plan->fade_in_frames = in;
  if (options->has_fade_out || out > plan->fade_out_frames) {
    plan->fade_out_frames = out;
  }
}

static bool check(const Plan* plan, const Options* options, Error* error) {
  if (options->length_s > 0.0 && plan->end_frame == plan->first_frame) {
    return error_usage(error, "-t: %g s is less than one frame", options->length_s);
  }
  if (plan->first_frame > 0 && plan->first_frame >= plan->end_frame) {
    return error_usage(error, "--start %g is not before the end at %g s; give a length with -t",
                       options->start_s, (double)plan->end_frame / plan->shape.rate);
  }
  const bool has_no_end = plan->end_frame == FRAMES_UNKNOWN;
  if (has_no_end && plan->fade_out_frames > 0 && (plan->ends_with_input || options->has_fade_out)) {
    return error_usage(error, "%s needs the length, which %s; give -t",
                       options->has_fade_out ? "--fade-out" : "--fade",
                       plan->ends_with_input ? "the input does not state" : "a stream lacks");
  }
  return !has_no_end || plan->ends_with_input || !options->plot ||
         error_usage(error, "--plot needs an end to the stream; give -t");
}

/// A mono input becomes stereo under a stereo sound.
static AudioShape choose_channels(const Options* options, AudioShape model, const Engine* engine) {
  if (model.channels == 1 && engine_makes_stereo(engine)) {
    model = (AudioShape){.channels = 2};
  }
  return options_apply_channels(options, model);
}

bool plan_make(Plan* plan, const Options* options, Format format, const AudioShape* input,
               const Chain* chain, Error* error) {
  const AudioShape standard = {
      .rate = given_or(engine_preferred_rate(&chain->engine), DEFAULT_RATE),
      .channels = route_least_shape(&chain->engine).channels,
      .depth = engine_prefers_16_bits(&chain->engine) ? DEPTH_16 : DEPTH_24,
  };
  const AudioShape* const model = input ? input : &standard;
  const AudioShape speakers = choose_channels(options, *model, &chain->engine);
  *plan = (Plan){
      .shape.rate = given_or(options->rate, model->rate),
      .shape.channels = speakers.channels,
      .shape.layout = speakers.layout,
      .shape.depth =
          options->has_depth ? options->depth : format_nearest_depth(format, model->depth),
      .has_given_length = options->length_s > 0.0,
      .block_frames = given_or(options->block_frames, DEFAULT_BLOCK_FRAMES),
  };
  plan->keeps_32_bits = plan->shape.depth >= DEPTH_32 && !format_is_lossy(format);
  plan->first_frame = frames_in(plan, options->start_s);
  if (plan->shape.rate < OPTIONS_MIN_RATE || plan->shape.rate > OPTIONS_MAX_RATE) {
    return error_fail(error, "a rate of %u Hz is outside %d to %d; choose another with -r",
                      plan->shape.rate, OPTIONS_MIN_RATE, OPTIONS_MAX_RATE);
  }
  if (options->loop && !input) {
    return error_usage(error, "--loop repeats the input; give one with -i");
  }
  choose_end(plan, options, input, chain);
  plan->may_cut_input = input && !plan->has_given_length && plan->source_end < input->frames;
  return !options->loop || !plan->has_default_length ||
         error_usage(error, "--loop needs a length; give -t, or a sequence that has an end");
}

bool plan_finish(Plan* plan, const Options* options, double tail_s, Error* error) {
  plan->tail_frames = plan->has_given_length ? 0 : frames_in(plan, tail_s);
  plan->end_frame =
      plan->source_end == FRAMES_UNKNOWN ? FRAMES_UNKNOWN : plan->source_end + plan->tail_frames;
  plan->shape.frames =
      plan->end_frame == FRAMES_UNKNOWN ? FRAMES_UNKNOWN : plan->end_frame - plan->first_frame;
  choose_fades(plan, options);
  return check(plan, options, error);
}

static bool can_lengthen(const Plan* plan, uint64_t next_frame) {
  return plan->end_frame == 0 || next_frame + plan->fade_out_frames <= plan->end_frame;
}

static void lengthen(Plan* plan, uint64_t frames) {
  plan->end_frame += frames;
  plan->shape.frames += plan->shape.frames == FRAMES_UNKNOWN ? 0 : frames;
}

void plan_await_release(Plan* plan, double end_s, uint64_t next_frame) {
  const uint64_t end = frames_in(plan, end_s);
  if (!plan->has_given_length && end > plan->min_end && can_lengthen(plan, next_frame)) {
    plan->min_end = end;
    if (end > plan->source_end) {
      lengthen(plan, end - plan->source_end);
      plan->source_end = end;
    }
  }
}

void plan_extend_tail(Plan* plan, double tail_s, uint64_t next_frame) {
  const uint64_t frames = frames_in(plan, tail_s);
  if (frames > plan->tail_frames && can_lengthen(plan, next_frame)) {
    lengthen(plan, frames - plan->tail_frames);
    plan->tail_frames = frames;
  }
}

/// Half a cosine, from 0 at the edge of the output to 1 at `fade_frames` from it.
static float fade_gain(uint64_t from_edge, uint64_t fade_frames) {
  return (float)(0.5 - 0.5 * cos(M_PI * (double)from_edge / (double)fade_frames));
}

void plan_fade(const Plan* plan, float* samples, size_t frames, uint64_t offset) {
  for (size_t i = 0; i < frames && offset + i < plan->fade_in_frames; ++i) {
    samples[i] *= fade_gain(offset + i, plan->fade_in_frames);
  }
  const uint64_t frames_left = plan->shape.frames > offset ? plan->shape.frames - offset : 0;
  const size_t within = at_most(frames_left, frames);
  const uint64_t frames_after = frames_left - within;
  for (size_t i = 0; i < within && frames_after + i < plan->fade_out_frames; ++i) {
    samples[within - 1 - i] *= fade_gain(frames_after + i, plan->fade_out_frames);
  }
}
