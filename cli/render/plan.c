// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Settles a render's shape, length and fades.

#include "render/plan.h"

#include "base/counts.h"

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

static void choose_end(Plan* plan, const Options* options, const AudioShape* input,
                       const Chain* chain) {
  const Stage* const longest = engine_longest(&chain->engine);
  if (options->length_s > 0.0) {
    plan->end_frame = plan->first_frame + frames_in(plan, options->length_s);
  } else if (input) {
    plan->end_frame = input->frames;
    plan->ends_with_input = true;
  } else if (longest) {
    plan->end_frame = frames_in(plan, longest->length_s);
    plan->fade_out_frames = frames_in(plan, DECLICK_S); // It may still be sounding.
  } else if (strcmp(options->output, "-") == 0) {
    plan->end_frame = FRAMES_UNKNOWN;
  } else {
    plan->end_frame = frames_in(plan, DEFAULT_LENGTH_S);
    plan->has_default_length = true;
    if (chain->last_breakpoint_s > DEFAULT_LENGTH_S) {
      message_print("the breakpoints go on past the default length of %g s; '-t %.9g' takes in all",
                    DEFAULT_LENGTH_S, chain->last_breakpoint_s);
    }
  }
}

/// Fades that are too long for the output meet in its middle, at full level.
static void choose_fades(Plan* plan, const Options* options) {
  const uint64_t frames = frames_in(plan, options->fade_s);
  plan->fade_in_frames = frames < plan->shape.frames / 2 ? frames : plan->shape.frames / 2;
  if (plan->fade_out_frames < plan->fade_in_frames) {
    plan->fade_out_frames = plan->fade_in_frames;
  }
}

static bool check(const Plan* plan, const Options* options, Error* error) {
  if (plan->shape.rate < OPTIONS_MIN_RATE || plan->shape.rate > OPTIONS_MAX_RATE) {
    return error_fail(error, "a rate of %u Hz is outside %d to %d; choose another with -r",
                      plan->shape.rate, OPTIONS_MIN_RATE, OPTIONS_MAX_RATE);
  }
  if (options->length_s > 0.0 && plan->end_frame == plan->first_frame) {
    return error_usage(error, "-t: %g s is less than one frame", options->length_s);
  }
  if (plan->first_frame > 0 && plan->first_frame >= plan->end_frame) {
    return error_usage(error, "--start %g is not before the end at %g s; give a length with -t",
                       options->start_s, (double)plan->end_frame / plan->shape.rate);
  }
  if (plan->end_frame == FRAMES_UNKNOWN && options->input && options->fade_s > 0.0) {
    return error_usage(error, "--fade needs the length, which the input does not state; give -t");
  }
  return plan->end_frame != FRAMES_UNKNOWN || options->input || !options->plot ||
         error_usage(error, "--plot needs an end to the stream; give -t");
}

bool plan_make(Plan* plan, const Options* options, Format format, const AudioShape* input,
               const Chain* chain, Error* error) {
  const AudioShape standard = {
      .rate = given_or(engine_preferred_rate(&chain->engine), DEFAULT_RATE),
      .channels = 2,
      .depth = engine_prefers_16_bits(&chain->engine) ? DEPTH_16 : DEPTH_24,
  };
  const AudioShape* const model = input ? input : &standard;
  *plan = (Plan){
      .shape.rate = given_or(options->rate, model->rate),
      .shape.channels = given_or(options->channels, model->channels),
      .shape.depth =
          options->has_depth ? options->depth : format_nearest_depth(format, model->depth),
      .block_frames = given_or(options->block_frames, DEFAULT_BLOCK_FRAMES),
  };
  plan->keeps_32_bits = plan->shape.depth >= DEPTH_32 && !format_is_lossy(format);
  plan->first_frame = frames_in(plan, options->start_s);
  choose_end(plan, options, input, chain);
  plan->shape.frames =
      plan->end_frame == FRAMES_UNKNOWN ? FRAMES_UNKNOWN : plan->end_frame - plan->first_frame;
  choose_fades(plan, options);
  return check(plan, options, error);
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
