// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The writer and the plot, opened and finished together.

#include "render/output.h"

#include "base/file_identity.h"
#include "chain/path.h"
#include "host/prints.h"

#include <math.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

bool output_is_same_file(const char* path, const char* other, int standard_fd) {
  return other && (strcmp(path, other) == 0 || file_is_same(file_identify(path, STDOUT_FILENO),
                                                            file_identify(other, standard_fd)));
}

/// A --plot whose name was forgotten takes the next word, which may be somebody's .chain file.
bool output_check_plot_path(const Options* options, Error* error) {
  const char* const path = options->plot;
  if (output_is_same_file(path, options->output, STDOUT_FILENO) ||
      output_is_same_file(path, options->input, STDIN_FILENO)) {
    return error_usage(error, "--plot would replace the audio in '%s'; give it a name of its own",
                       path);
  }
  const char* const extension = path_extension(path);
  return !*extension || strcasecmp(extension, ".png") == 0 ||
         error_usage(error, "--plot writes a PNG, which '%s' is not; end its name in .png", path);
}

Output output_new(const Options* options, Replacer by) {
  return (Output){.audio = replace_target(by, options->output, options->input, options->force),
                  .picture = replace_target(BY_PLOT, options->plot, NULL, options->force)};
}

Replacement output_replacement(const Output* output) {
  const Renderer* const renderer = output->renderer;
  return (Replacement){
      .input = renderer->input ? renderer->input->reader : NULL,
      .format = output->setup.format,
      .speakers = output->setup.shape,
      .may_cut_input = renderer->plan.may_cut_input,
      .has_no_source = renderer->chain.has_only_effects && !renderer->input,
      .has_lost_samples = engine_bad_samples(&renderer->chain.engine) > 0,
      .has_silenced_input = renderer_has_silenced_input(renderer),
      .is_delta = renderer->chain.plays_delta,
      .limiting_db =
          20.0 * log10(fmax((double)renderer_tally(renderer, (Tally){0}).limited_peak, 1.0)),
  };
}

static bool check_targets(const Output* output, const Replacement* replacement, Error* error) {
  return replace_check(&output->audio, replacement, error) &&
         replace_check(&output->picture, replacement, error);
}

bool output_choose(Output* output, const Options* options, Format* format, Error* error) {
  output->keeps_format = !options->format && replace_find_format(&output->audio, format);
  if (output->audio.is_input && !output->keeps_format && !options->format &&
      !format_choose(NULL, options->output, format, &(Error){0})) {
    return error_fail(
        error,
        "'%s' is left as it was: its codec cannot be written; give --format, or another output",
        options->output);
  }
  return (!options->plot || output_check_plot_path(options, error)) &&
         (output->keeps_format || format_choose(options->format, options->output, format, error)) &&
         check_targets(output, &(Replacement){0}, error);
}

WriterSetup output_setup(const Options* options, Format format, const Renderer* renderer) {
  const Plan* const plan = &renderer->plan;
  WriterSetup setup = {
      .format = format,
      .shape = plan->shape,
      .has_quality = options->has_quality,
      .quality = options->quality,
      .first_frame = plan->first_frame,
  };
  const Input* const input = renderer->input;
  if (input) {
    setup.metadata = reader_metadata(input->reader);
    setup.ends_with_input = plan->ends_with_input;
    setup.keeps_level = options->word_count == 0 && plan->ends_with_input &&
                        plan->first_frame == 0 && plan->fade_in_frames == 0 &&
                        route_is_straight(input->shape, plan->shape);
  }
  return setup;
}

/// Standard output is the audio's only while a file is being opened, and no plugin runs.
static void lend_standard_output(const Output* output, bool lends) {
  if (output->has_plugins) {
    (lends ? prints_restore : prints_divert)();
  }
}

static void compare_and_pass_on(void* context, const float* const* channels, size_t frames) {
  Output* const output = context;
  const WriterListener listener = output->setup.listener;
  comparison_add(&output->comparison, channels, frames);
  if (listener.hear) {
    listener.hear(listener.context, channels, frames);
  }
}

static bool open_files(Output* output, const Options* options, Error* error) {
  WriterSetup setup = output->setup;
  if (options->plot) {
    output->plot = plot_open(options->plot, options->output, setup.shape, setup.first_frame, error);
    if (!output->plot) {
      return false;
    }
  }
  output->is_compared = replace_risks_original(&output->audio, output_replacement(output).input);
  if (output->is_compared) {
    comparison_start(&output->comparison, &output->audio, setup.shape);
    setup.listener = (WriterListener){compare_and_pass_on, output};
  }
  output->writer = writer_create(options->output, &setup, error);
  return output->writer != NULL;
}

bool output_open(Output* output, const Options* options, const Renderer* renderer,
                 const WriterSetup* setup, Error* error) {
  replace_note_chain(&output->audio, &renderer->chain.files);
  output->renderer = renderer;
  output->setup = *setup;
  output->setup.keeps_format = output->keeps_format;
  if (output->audio.is_input && !options->has_quality) {
    output->setup.min_bit_rate = reader_source(renderer->input->reader).bit_rate;
  }
  Replacement replacement = output_replacement(output);
  // The length of a pipe is only what its header states.
  if (renderer->input && renderer->input->can_reopen && setup->shape.frames != FRAMES_UNKNOWN) {
    replacement.shape = setup->shape;
  }
  if (!check_targets(output, &replacement, error)) {
    return false;
  }
  output->has_plugins = options->word_count > 0;
  lend_standard_output(output, true);
  const bool is_open = open_files(output, options, error);
  lend_standard_output(output, false);
  return is_open;
}

bool output_write(Output* output, Block block, Error* error) {
  if (output->plot) {
    plot_add(output->plot, block_samples(&block), block.frames);
  }
  return writer_write(output->writer, block_samples(&block), block.frames, error);
}

bool output_seal(Output* output, Error* error) {
  if (!writer_seal(output->writer, error)) {
    return false;
  }
  Replacement replacement = output_replacement(output);
  replacement.has_other_samples = output->is_compared && !comparison_is_equal(&output->comparison);
  replacement.shape = output->setup.shape;
  replacement.shape.frames = writer_tally(output->writer).frames;
  if (check_targets(output, &replacement, error)) {
    return true;
  }
  engine_remark(&output->renderer->chain.engine);
  return false;
}

bool output_finish(Output* output, Error* error) {
  lend_standard_output(output, true);
  const bool is_done =
      output_seal(output, error) &&
      (!output->plot || (plot_finish(output->plot, error) &&
                         replace_check(&output->audio, &(Replacement){0}, error))) &&
      writer_finish(output->writer, error);
  lend_standard_output(output, false);
  return is_done;
}

void output_close(Output* output) {
  writer_close(output->writer);
  plot_close(output->plot);
  comparison_close(&output->comparison);
  output->writer = NULL;
  output->plot = NULL;
}
