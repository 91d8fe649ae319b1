// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// `render`: a chain into a file.

#include "commands/commands.h"
#include "dsp/base/maths.h"
#include "headroom/peak_watch.h"
#include "headroom/stream_guard.h"
#include "normalize/normalize.h"
#include "progress/progress.h"
#include "render/output.h"

enum { MAX_PASSES = 8 };

/// How much more than its overshoot a codec's input is lowered. It doubles with each pass, so that
/// the scatter of the overshoot is soon covered.
static const double first_margin_db = 0.2;

typedef struct {
  PeakWatch given; ///< To a codec, in a pass that can be repeated
  Input input;
  Renderer renderer;
  Output output;
  Format format;
  StreamGuard* guard; ///< For a lossy output that cannot be written again, or NULL
  double ceiling_db;  ///< Under 0 once a lossy file has decoded past full scale
  Progress progress;
} Render;

static bool is_copy_of_integers(const Input* input, const Options* options) {
  const SourceCodec codec = reader_source(input->reader).codec;
  return options->word_count == 0 && options->rate == 0 && !options->loop &&
         (codec == SOURCE_PCM || codec == SOURCE_FLAC) && input->shape.depth != DEPTH_FLOAT;
}

static bool may_clip(const Render* render, const Options* options) {
  const bool holds_overs =
      render->renderer.plan.shape.depth == DEPTH_FLOAT && !format_is_lossy(render->format);
  return render->ceiling_db < 0.0 ||
         (!holds_overs && !(options->input && is_copy_of_integers(&render->input, options)));
}

static bool are_regular_files(const Script* paths) {
  bool are_regular = true;
  for (size_t i = 0; i < paths->count; ++i) {
    are_regular &= file_identify(paths->words[i].text, -1).is_regular;
  }
  return are_regular;
}

static bool can_repeat(const Render* render, const Options* options) {
  const FileIdentity older = render->output.audio.older;
  return !file_names_standard_output(options->output) && (!older.exists || older.is_regular) &&
         (!options->input || render->input.can_reopen) &&
         are_regular_files(&render->renderer.chain.files);
}

/// The output comes last, so that no other fault touches it.
static bool open_pass(Render* render, const Options* options, Error* error) {
  Renderer* const renderer = &render->renderer;
  Input* const input = options->input ? &render->input : NULL;
  if (!renderer_open(renderer, options, error) ||
      (input && !input_open(input, options, INPUT_ONCE, error)) ||
      !renderer_start(renderer, options, render->format, input, error) ||
      (may_clip(render, options) && !renderer_limit_overs(renderer, render->ceiling_db, error))) {
    return false;
  }
  WriterSetup setup = output_setup(options, render->format, renderer);
  setup.keeps_level &= render->ceiling_db == 0.0;
  if (!output_open(&render->output, options, renderer, &setup, error)) {
    return false;
  }
  render->progress = progress_start(stderr, renderer->plan.shape);
  if (!format_is_lossy(render->format)) {
    return true;
  }
  if (can_repeat(render, options)) {
    peak_watch_init(&render->given, setup.shape.channels);
    return true;
  }
  render->guard = stream_guard_new(&render->output.setup, renderer->plan.block_frames, error);
  return render->guard != NULL;
}

static void close_pass(Render* render) {
  progress_clear(&render->progress);
  stream_guard_free(render->guard);
  render->guard = NULL;
  output_close(&render->output);
  renderer_clear(&render->renderer);
  input_close(&render->input);
}

static bool next_block(Render* render, Block* block, Error* error) {
  if (!render->guard) {
    return renderer_next(&render->renderer, block, error);
  }
  while (stream_guard_needs_input(render->guard)) {
    if (!renderer_next(&render->renderer, block, error) ||
        !stream_guard_push(render->guard, *block, error)) {
      return false;
    }
  }
  *block = stream_guard_pop(render->guard);
  return true;
}

static bool run_pass(Render* render, Error* error) {
  while (!writer_is_unheard(render->output.writer)) {
    Block block;
    if (!next_block(render, &block, error)) {
      return false;
    }
    if (block.frames == 0) {
      break;
    }
    peak_watch_add(&render->given, block_samples(&block), block.frames);
    progress_update(&render->progress, renderer_done(&render->renderer));
    if (!output_write(&render->output, block, error)) {
      return false;
    }
  }
  return writer_drain(render->output.writer, error);
}

/// No codec keeps the peak that it is given, so a file that decodes past full scale is written
/// again, with its peaks held lower.
static bool run_passes(Render* render, const Options* options, Error* error) {
  if (!open_pass(render, options, error)) {
    return false;
  }
  const double started_s = render->progress.started_s;
  for (int pass = 1; run_pass(render, error); ++pass) {
    const double overshoot_db =
        gain_to_db((double)writer_tally(render->output.writer).decoded_peak);
    if (overshoot_db < MIN_DECODED_OVER_DB || render->guard || pass == MAX_PASSES) {
      render->progress.started_s = started_s;
      return true;
    }
    // The limiter holds true peaks, so what lies between the samples is no part of the codec's
    // rise.
    const double given_db = gain_to_db(peak_watch_finish(&render->given));
    render->ceiling_db =
        fmin(given_db - overshoot_db, render->ceiling_db) - ldexp(first_margin_db, pass - 1);
    close_pass(render);
    message_mute(true);
    const bool is_open = open_pass(render, options, error);
    message_mute(false);
    if (!is_open) {
      return false;
    }
    render->progress.label = "again, with lower peaks";
  }
  return false;
}

static void report(Render* render, const Options* options) {
  const Tally tally = renderer_tally(&render->renderer, writer_tally(render->output.writer));
  progress_finish(&render->progress, options->output, tally);
  if (render->ceiling_db < 0.0) {
    message_print("the peaks were limited to %.1f dBFS before encoding, as the file would have "
                  "decoded past full scale",
                  render->ceiling_db);
  }
  stream_guard_print_remarks(render->guard);
  renderer_print_remarks(&render->renderer, options);
  writer_print_remarks(render->output.writer);
  if (!options->input && tally.peak == 0.0f) {
    message_print("the output is silent; an instrument needs notes=, an effect needs -i, "
                  "sequence needs file= or preset=, and a tone must be under half the rate");
  }
}

bool command_render(const Options* options, Error* error) {
  if (options->has_loudness) {
    return normalize_each(options, 1, BY_RENDER, error);
  }
  if (options->has_style) {
    return error_usage(
        error,
        "--style goes with --loudness; to hold the peaks alone, end the chain with 'mastering style=%s'",
        options->is_gain_style ? "gain" : "masked");
  }
  if (options->has_ceiling) {
    return error_usage(error,
                       "--ceiling goes with --loudness; to hold the peaks alone, end the "
                       "chain with 'limiter ceiling=%g'",
                       options->ceiling_db);
  }
  Render render = {.output = output_new(options, BY_RENDER)};
  const bool done = output_choose(&render.output, options, &render.format, error) &&
                    run_passes(&render, options, error) && output_finish(&render.output, error);
  if (done && !writer_is_unheard(render.output.writer)) {
    report(&render, options);
  }
  close_pass(&render);
  renderer_close(&render.renderer);
  return done;
}
