// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "base/counts.h"
#include "commands/commands.h"
#include "dsp/base/memory.h"
#include "plot/plot.h"
#include "progress/progress.h"
#include "read/reader.h"
#include "render/plan.h"
#include "write/writer.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

typedef struct {
  Chain chain;
  Plan plan;
  Reader* reader; ///< NULL without -i.
  Writer* writer;
  Plot* plot; ///< NULL without --plot.
  Progress progress;
  float* left;
  float* right;
  bool has_lost_stereo;
} Render;

static bool is_same_file(const char* a, const char* b) {
  struct stat first;
  struct stat second;
  return b &&
         (strcmp(a, b) == 0 || (stat(a, &first) == 0 && stat(b, &second) == 0 &&
                                first.st_dev == second.st_dev && first.st_ino == second.st_ino));
}

/// A --plot whose name was forgotten takes the next word, which may be somebody's .chain file.
static bool check_plot_path(const Options* options, Error* error) {
  const char* const path = options->plot;
  if (is_same_file(path, options->output) || is_same_file(path, options->input)) {
    return error_usage(error, "--plot would replace the audio in '%s'; give it a name of its own",
                       path);
  }
  const char* const dot = strrchr(path, '.');
  return !dot || strchr(dot, '/') || strcasecmp(dot, ".png") == 0 ||
         error_usage(error, "--plot writes a PNG, which '%s' is not; end its name in .png", path);
}

static bool start_engine(Render* render, Error* error) {
  const Plan* const plan = &render->plan;
  render->left = memory_new(plan->block_frames * sizeof(float));
  render->right = memory_new(plan->block_frames * sizeof(float));
  if (!render->left || !render->right) {
    return error_no_memory(error);
  }
  const bool has_end = plan->end_frame != FRAMES_UNKNOWN;
  const StageSetup setup = {
      .rate = plan->shape.rate,
      .max_block = plan->block_frames,
      .length_s = has_end ? (double)plan->end_frame / plan->shape.rate : HUGE_VAL,
      .has_input = render->reader != NULL,
  };
  if (!engine_start(&render->chain.engine, setup, error)) {
    return false;
  }
  if (!render->reader) {
    engine_seek(&render->chain.engine, plan->first_frame, &setup);
  }
  return true;
}

/// The output comes last, so that no other fault touches it.
static bool open_all(Render* render, const Options* options, Error* error) {
  Format format = FORMAT_WAV;
  if ((options->plot && !check_plot_path(options, error)) ||
      !format_choose(options->format, options->output, &format, error) ||
      !chain_open(&render->chain, options->words, options->word_count, false, error)) {
    return false;
  }
  AudioShape input = {0};
  if (options->input) {
    render->reader = reader_open(options->input, options->rate, error);
    if (!render->reader) {
      return false;
    }
    input = reader_shape(render->reader);
  }
  Plan* const plan = &render->plan;
  if (!plan_make(plan, options, format, render->reader ? &input : NULL, &render->chain, error) ||
      !start_engine(render, error)) {
    return false;
  }
  if (options->plot) {
    render->plot = plot_open(options->plot, options->output, plan->shape, plan->first_frame, error);
    if (!render->plot) {
      return false;
    }
  }
  const Tags* const tags = render->reader ? reader_tags(render->reader) : NULL;
  render->writer =
      writer_open(options->output, format, plan->shape, tags, plan->first_frame, error);
  return render->writer != NULL;
}

/// Fills a block with input or silence. An input of unknown length sets the end when it runs out.
static bool read_block(Render* render, Error* error) {
  Plan* const plan = &render->plan;
  if (!render->reader) {
    memset(render->left, 0, plan->block_frames * sizeof(float));
    memset(render->right, 0, plan->block_frames * sizeof(float));
    return true;
  }
  size_t got = 0;
  if (!reader_read(render->reader, render->left, render->right, plan->block_frames, &got, error)) {
    return false;
  }
  if (got < plan->block_frames && plan->end_frame == FRAMES_UNKNOWN) {
    plan->end_frame = render->chain.engine.position + got;
    if (plan->first_frame > 0 && plan->first_frame >= plan->end_frame) {
      return error_usage(error, "--start is not before the end of the input, at %g s",
                         (double)plan->end_frame / plan->shape.rate);
    }
  }
  return true;
}

static bool write_block(Render* render, float* left, float* right, size_t frames, uint64_t offset,
                        Error* error) {
  if (render->plan.shape.channels == 1) {
    for (size_t i = 0; i < frames; ++i) {
      render->has_lost_stereo |= left[i] != right[i];
      left[i] = 0.5f * (left[i] + right[i]);
    }
  } else {
    plan_fade(&render->plan, right, frames, offset);
  }
  plan_fade(&render->plan, left, frames, offset);
  if (render->plot) {
    plot_add(render->plot, left, right, frames);
  }
  progress_update(&render->progress, offset + frames);
  return writer_write(render->writer, left, right, frames, error);
}

// The engine always runs whole blocks from time 0, and the output is a window on them, moved along
// by the latency. So neither --start nor -t can change a sample.
static bool run(Render* render, Error* error) {
  Engine* const engine = &render->chain.engine;
  const Plan* const plan = &render->plan;
  const uint32_t latency = engine_latency(engine);
  uint64_t next = plan->first_frame;
  while (next < plan->end_frame && !writer_is_unheard(render->writer)) {
    if (!read_block(render, error)) {
      return false;
    }
    engine_process(engine, render->left, render->right, plan->block_frames);
    if (engine->position > next + latency) {
      const size_t ready = (size_t)(engine->position - (next + latency));
      const size_t frames = at_most(plan->end_frame - next, ready);
      const size_t skipped = plan->block_frames - ready;
      if (!write_block(render, render->left + skipped, render->right + skipped, frames,
                       next - plan->first_frame, error)) {
        return false;
      }
      next += frames;
    }
  }
  return true;
}

/// What the user may not have meant, and the closing line does not show.
static void remark_on_result(const Render* render, const Options* options) {
  if (render->has_lost_stereo && options->channels == 0) {
    message_print("the chain's stereo was mixed down, as the input is mono; '-c 2' keeps it");
  }
  if (render->reader && reader_tags(render->reader)->has_more) {
    message_print("the input's markers, loops, broadcast data or overlong tags were not copied");
  }
  if (!render->reader && writer_tally(render->writer).peak == 0.0f) {
    message_print("the output is silent; an instrument needs notes=, an effect needs -i, and a "
                  "tone must be under half the rate");
  }
}

static bool run_and_finish(Render* render, const Options* options, Error* error) {
  render->progress = progress_start(stderr, render->plan.shape);
  const bool done = run(render, error) && (!render->plot || plot_finish(render->plot, error)) &&
                    writer_finish(render->writer, error);
  if (done && !writer_is_unheard(render->writer)) {
    progress_finish(&render->progress, options->output, writer_tally(render->writer));
    remark_on_result(render, options);
  } else {
    progress_clear(&render->progress);
  }
  return done;
}

bool command_render(const Options* options, Error* error) {
  Render render = {0};
  const bool done = open_all(&render, options, error) && run_and_finish(&render, options, error);
  writer_close(render.writer);
  plot_close(render.plot);
  reader_close(render.reader);
  chain_close(&render.chain);
  free(render.left);
  free(render.right);
  return done;
}
