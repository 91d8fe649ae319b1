// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// `impulse`: a recording of a chain into an impulse response.

#include "impulse/impulse.h"

#include "commands/commands.h"
#include "host/prints.h"
#include "plot/response_page.h"
#include "render/output.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { BLOCK = 4096 };

typedef struct {
  Output output; ///< For its names alone
  Format format;
  Input input;
  Renderer renderer;
  Signal recording;
  Signal stimulus;
  Impulse impulse;
  AudioShape shape; ///< Of the response, as are its samples
  float* channels[2];
  Writer* writer;
} Job;

static bool check_length(const char* what, uint64_t frames, uint32_t rate, Error* error) {
  return frames == FRAMES_UNKNOWN || frames <= IMPULSE_MAX_FRAMES ||
         error_fail(error, "%s is too long: at %u Hz, the most is %u s", what, rate,
                    IMPULSE_MAX_FRAMES / rate);
}

static bool read_recording(Job* job, const Options* options, Error* error) {
  // It keeps its own rate, as resampling would hide clipping.
  const Options reading = {.input = options->input, .output = options->output};
  if (!input_open(&job->input, &reading, INPUT_ONCE, error)) {
    return false;
  }
  const AudioShape shape = job->input.shape;
  if (shape.channels > 2 || options->channels > 2) {
    return error_usage(error, "a response is mono or stereo; record one loudspeaker or pair at a time");
  }
  bool done = check_length("the recording", shape.frames, shape.rate, error);
  for (size_t got = BLOCK; done && got == BLOCK;) {
    float samples[2 * BLOCK];
    const Block block = block_over(samples, 2, BLOCK);
    done = input_read(&job->input, block, &got, error) &&
           signal_append(&job->recording, block.channels[0], block.channels[1], got, error) &&
           check_length("the recording", job->recording.length, shape.rate, error);
  }
  return done;
}

/// One pass of a sweep; or else what `render` gives when it is told no length.
static bool render_stimulus(Job* job, Error* error) {
  const Engine* const engine = &job->renderer.chain.engine;
  Options rendering = {.output = "", .rate = job->input.shape.rate, .channels = 2};
  for (size_t i = 0; i < engine->count; ++i) {
    rendering.length_s = fmax(rendering.length_s, engine->stages[i]->cycle_s);
  }
  bool done = renderer_start(&job->renderer, &rendering, FORMAT_WAV, NULL, error) &&
              check_length("the chain", job->renderer.plan.shape.frames, rendering.rate, error);
  for (Block block = {.frames = 1}; done && block.frames > 0;) {
    done = renderer_next(&job->renderer, &block, error) &&
           signal_append(&job->stimulus, block.channels[0], block.channels[1], block.frames, error);
  }
  // With the plugins gone, standard output is free for the response.
  renderer_close(&job->renderer);
  prints_restore();
  return done;
}

static bool recover(Job* job, const Options* options, Error* error) {
  const AudioShape recorded = job->input.shape;
  const size_t frames = (size_t)ceil(options->length_s * recorded.rate - 1e-6);
  if (!impulse_recover(&job->impulse, &job->recording, &job->stimulus, recorded.rate, frames,
                       error)) {
    return error_prefix(error, "'%s' ", options->input);
  }
  job->shape = (AudioShape){
      .rate = options->rate ? options->rate : recorded.rate,
      .channels = options->channels ? options->channels : recorded.channels,
      .depth = options->has_depth ? options->depth : format_nearest_depth(job->format, DEPTH_FLOAT),
  };
  return job->shape.rate == recorded.rate ||
         signal_resample_response(&job->impulse.response, recorded.rate, job->shape.rate, error);
}

/// The response keeps its true gain, unless the file could not hold that.
static bool take_channels(Job* job, Error* error) {
  const Signal* const response = &job->impulse.response;
  job->shape.frames = response->length;
  float* const left = job->channels[0] = malloc(2 * response->length * sizeof(float));
  if (!left) {
    return error_no_memory(error);
  }
  float* const right = job->channels[1] = left + response->length;
  float peak = 0.0f;
  for (size_t i = 0; i < response->length; ++i) {
    const Complex frame = response->frames[i];
    left[i] = job->shape.channels == 1 ? 0.5f * (frame.r + frame.i) : frame.r;
    right[i] = job->shape.channels == 1 ? left[i] : frame.i;
    peak = fmaxf(peak, fmaxf(fabsf(left[i]), fabsf(right[i])));
  }
  if (peak > 0.99f && job->shape.depth != DEPTH_FLOAT) {
    message_print("the response was turned down by %.1f dB to fit; a float file keeps its gain",
                  20.0 * log10((double)peak / 0.99));
    for (size_t i = 0; i < 2 * response->length; ++i) {
      left[i] *= 0.99f / peak;
    }
  }
  return true;
}

static bool write_response(Job* job, const Options* options, Error* error) {
  const WriterSetup setup = {job->format, job->shape, .has_quality = options->has_quality,
                             .quality = options->quality};
  job->writer = writer_create(options->output, &setup, error);
  const ResponseView view = {
      options->output, job->shape, {job->channels[0], job->channels[1]}, job->impulse.decay_s};
  return job->writer &&
         writer_write(job->writer, (const float* const[]){job->channels[0], job->channels[1]},
                      job->shape.frames, error) &&
         writer_seal(job->writer, error) &&
         replace_check(&job->output.picture, &(Replacement){0}, error) &&
         (!options->plot || response_page_write(options->plot, &view, error)) &&
         replace_check(&job->output.audio, &(Replacement){0}, error) &&
         writer_finish(job->writer, error);
}

static void report(Job* job, const Options* options) {
  const Impulse* const impulse = &job->impulse;
  char name[1024];
  message_escape(name, sizeof(name), options->output);
  fprintf(
      stderr,
      "%s: %.3f s, %.0f to %.0f Hz, decay %.2f s, noise %.0f dB under the peak, delay %.1f ms\n",
      name, (double)job->shape.frames / job->shape.rate, impulse->low_hz, impulse->high_hz,
      impulse->decay_s, -impulse->noise_db, 1000.0 * impulse->delay_s);
  if (impulse->clipped_samples > 0) {
    message_print("'%s' is clipped in %zu samples, so the response is not true; record it again "
                  "at a lower level",
                  options->input,
                  impulse->clipped_samples / (job->input.shape.channels == 1 ? 2 : 1));
  }
  if (impulse->missing_s > 0.01) {
    message_print("'%s' lacks %.2f s of what was played, so the response lacks those frequencies",
                  options->input, impulse->missing_s);
  }
  input_print_remarks(&job->input);
  writer_print_remarks(job->writer);
}

bool command_impulse(const Options* options, Error* error) {
  if (options->length_s > IMPULSE_MAX_RESPONSE_S) {
    return error_usage(error, "-t: a response lasts %d s at most", IMPULSE_MAX_RESPONSE_S);
  }
  Job job = {.output = output_new(options, BY_IMPULSE)};
  const bool done = output_choose(&job.output, options, &job.format, error) &&
                    renderer_open(&job.renderer, options, error) &&
                    read_recording(&job, options, error) && render_stimulus(&job, error) &&
                    recover(&job, options, error) && take_channels(&job, error) &&
                    write_response(&job, options, error);
  if (done && !writer_is_unheard(job.writer)) {
    report(&job, options);
  }
  writer_close(job.writer);
  free(job.channels[0]);
  signal_free(&job.impulse.response);
  signal_free(&job.stimulus);
  signal_free(&job.recording);
  renderer_close(&job.renderer);
  input_close(&job.input);
  return done;
}
