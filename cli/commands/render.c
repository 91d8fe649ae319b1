// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// `render`: a chain into a file.

#include "commands/commands.h"
#include "normalize/normalize.h"
#include "progress/progress.h"
#include "render/output.h"

typedef struct {
  Input input;
  Renderer renderer;
  Output output;
  Progress progress;
} Render;

static bool is_copy_of_integers(const Input* input, const Options* options) {
  const SourceCodec codec = reader_source(input->reader).codec;
  return options->word_count == 0 && options->rate == 0 && !options->loop &&
         (codec == SOURCE_PCM || codec == SOURCE_FLAC) && input->shape.depth != DEPTH_FLOAT;
}

static bool may_clip(const Render* render, const Options* options, Format format) {
  const bool holds_overs =
      render->renderer.plan.shape.depth == DEPTH_FLOAT && !format_is_lossy(format);
  return !holds_overs && !(options->input && is_copy_of_integers(&render->input, options));
}

/// The output comes last, so that no other fault touches it.
static bool open_all(Render* render, const Options* options, Error* error) {
  Format format = FORMAT_WAV;
  Input* const input = options->input ? &render->input : NULL;
  if (!output_choose(&render->output, options, &format, error) ||
      !renderer_open(&render->renderer, options, error) ||
      (input && !input_open(input, options, INPUT_ONCE, error)) ||
      !renderer_start(&render->renderer, options, format, input, error)) {
    return false;
  }
  if (may_clip(render, options, format) && !renderer_limit_overs(&render->renderer, error)) {
    return false;
  }
  const WriterSetup setup = output_setup(options, format, &render->renderer);
  return output_open(&render->output, options, &render->renderer, &setup, error);
}

static bool run(Render* render, Error* error) {
  while (!writer_is_unheard(render->output.writer)) {
    Block block;
    if (!renderer_next(&render->renderer, &block, error)) {
      return false;
    }
    if (block.frames == 0) {
      break;
    }
    progress_update(&render->progress, renderer_done(&render->renderer));
    if (!output_write(&render->output, block, error)) {
      return false;
    }
  }
  return true;
}

static void report(Render* render, const Options* options) {
  const Tally tally = renderer_tally(&render->renderer, writer_tally(render->output.writer));
  progress_finish(&render->progress, options->output, tally);
  renderer_print_remarks(&render->renderer, options);
  writer_print_remarks(render->output.writer);
  if (!options->input && tally.peak == 0.0f) {
    message_print("the output is silent; an instrument needs notes=, an effect needs -i, "
                  "sequence needs file= or preset=, and a tone must be under half the rate");
  }
}

static bool run_and_finish(Render* render, const Options* options, Error* error) {
  render->progress = progress_start(stderr, render->renderer.plan.shape);
  const bool done = run(render, error) && output_finish(&render->output, error);
  if (done && !writer_is_unheard(render->output.writer)) {
    report(render, options);
  } else {
    progress_clear(&render->progress);
  }
  return done;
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
  const bool done = open_all(&render, options, error) && run_and_finish(&render, options, error);
  output_close(&render.output);
  renderer_close(&render.renderer);
  input_close(&render.input);
  return done;
}
