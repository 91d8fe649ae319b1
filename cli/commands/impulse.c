// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// `impulse`: a sweep and its recording into an impulse response and a room's figures.

#include "base/counts.h"
#include "commands/commands.h"
#include "impulse/frd.h"
#include "impulse/summary.h"
#include "impulse/take.h"
#include "plot/response_page.h"
#include "render/output.h"

#include <stdlib.h>

typedef struct {
  Output output; ///< For its names alone
  OutputTarget frd;
  Format format;
  Take take;
  Impulse impulse;
  Signal resampled;
  AudioShape shape; ///< Of the response, as are its samples
  float* channels[2];
  Writer* writer;
  Sink* frd_sink;
} ImpulseJob;

static bool is_standard(const char* path) {
  return path && file_names_standard_output(path);
}

static bool check_usage(const Options* options, Error* error) {
  if (options->length_s > IMPULSE_MAX_RESPONSE_S) {
    return error_usage(error, "-t: a response lasts %d s at most", IMPULSE_MAX_RESPONSE_S);
  }
  if (options->length_s > 0.0 && options->length_s < 0.003) {
    return error_usage(error, "-t: a response lasts 3 ms at least, as its sound begins after 2");
  }
  if (options->channels > 2) {
    return error_usage(error, "-c: a response is mono or stereo");
  }
  if (!options->output && !options->json && !options->frd && !options->plot) {
    return error_usage(error, "impulse needs an output; add -o FILE, --json, --frd or --plot");
  }
  if (options->input && (options->device || options->input_device || options->client_name)) {
    return error_usage(error, "with -i no sound device is used; drop -i, or the device's options");
  }
  if (is_standard(options->input) && is_standard(options->reference)) {
    return error_usage(error, "standard input can be read only once");
  }
  return is_standard(options->output) + is_standard(options->frd) + is_standard(options->plot) +
                 options->json <=
             1 ||
         error_usage(error, "only one result can go to standard output; give the others a file");
}

static bool check_targets(const ImpulseJob* job, Error* error) {
  return replace_check(&job->output.audio, &(Replacement){0}, error) &&
         replace_check(&job->output.picture, &(Replacement){0}, error) &&
         replace_check(&job->frd, &(Replacement){0}, error);
}

/// Before any sound is played.
static bool choose_outputs(ImpulseJob* job, const Options* options, Error* error) {
  job->output = output_new(options, BY_IMPULSE);
  job->frd = replace_target(BY_FRD, options->frd, NULL, options->force);
  replace_note_source(&job->output.audio, options->reference);
  const char* const others[] = {options->output, options->plot, options->input, options->reference};
  for (size_t i = 0; options->frd && !is_standard(options->frd) && i < COUNT_OF(others); ++i) {
    if (output_is_same_file(options->frd, others[i], -1)) {
      return error_usage(error, "--frd would replace '%s'; give it a name of its own", others[i]);
    }
  }
  return (options->output ? output_choose(&job->output, options, &job->format, error)
                          : !options->plot || output_check_plot_path(options, error)) &&
         check_targets(job, error);
}

static bool spare_chain_files(ImpulseJob* job, const Options* options, Error* error) {
  if (!options->reference && !renderer_open(&job->take.renderer, options, error)) {
    return false;
  }
  replace_note_chain(&job->output.audio, &job->take.renderer.chain.files);
  return check_targets(job, error);
}

static bool recover(ImpulseJob* job, const Options* options, Error* error) {
  Impulse* const impulse = &job->impulse;
  const uint32_t rate = job->take.measurement.rate;
  const size_t frames = (size_t)ceil(options->length_s * rate - 1e-6);
  if (!impulse_recover(impulse, &job->take.measurement, frames, error)) {
    return error_prefix(error, options->input ? "'%s' " : "%s ", job->take.name);
  }
  impulse->delay_s = job->take.hides_delay ? (double)NAN : impulse->delay_s;
  job->shape = (AudioShape){
      .rate = options->rate ? options->rate : rate,
      .channels = options->channels ? options->channels : job->take.channels,
      .depth = options->has_depth ? options->depth : format_nearest_depth(job->format, DEPTH_FLOAT),
  };
  return job->shape.rate == rate || signal_resample_response(&job->resampled, &impulse->response,
                                                             rate, job->shape.rate, error);
}

/// The response keeps its true gain, unless the file could not hold that.
static bool take_channels(ImpulseJob* job, Error* error) {
  const Signal* const response =
      job->shape.rate == job->impulse.rate ? &job->impulse.response : &job->resampled;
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

static bool write_response(ImpulseJob* job, const Options* options, Error* error) {
  const WriterSetup setup = {job->format, job->shape, .has_quality = options->has_quality,
                             .quality = options->quality};
  job->writer = writer_create(options->output, &setup, error);
  return job->writer &&
         writer_write(job->writer, (const float* const[]){job->channels[0], job->channels[1]},
                      job->shape.frames, error) &&
         writer_seal(job->writer, error);
}

static bool write_frd(ImpulseJob* job, const Options* options, Error* error) {
  job->frd_sink = sink_open(options->frd, error);
  return job->frd_sink && frd_write(job->frd_sink, &job->impulse, error);
}

static const char* title_of(const ImpulseJob* job, const Options* options) {
  return options->output ? options->output : job->take.name;
}

/// No file is put in place until the others are written, and all may be. Two new names may yet
/// turn out to be one file, so each is checked again.
static bool write_files(ImpulseJob* job, const Options* options, Error* error) {
  const ResponseView view = {title_of(job, options),
                             job->shape,
                             {job->channels[0], job->channels[1]},
                             job->impulse.acoustics.decay_s};
  return (!options->output || write_response(job, options, error)) &&
         (!options->frd || write_frd(job, options, error)) && check_targets(job, error) &&
         (!options->plot || response_page_write(options->plot, &view, error)) &&
         replace_check(&job->output.audio, &(Replacement){0}, error) &&
         (!job->writer || writer_finish(job->writer, error)) &&
         replace_check(&job->frd, &(Replacement){0}, error) &&
         (!job->frd_sink || sink_commit(job->frd_sink, error));
}

static void report(const ImpulseJob* job, const Options* options) {
  if (options->json) {
    summary_print_json(&job->impulse);
  }
  summary_print_line(&job->impulse, title_of(job, options));
  summary_print_remarks(&job->impulse, job->take.name, job->take.channels);
  take_print_remarks(&job->take);
  if (job->writer) {
    writer_print_remarks(job->writer);
  }
}

bool command_impulse(const Options* options, Error* error) {
  ImpulseJob job = {0};
  const bool done = check_usage(options, error) && choose_outputs(&job, options, error) &&
                    spare_chain_files(&job, options, error) &&
                    take_gather(&job.take, options, error) && recover(&job, options, error) &&
                    take_channels(&job, error) && write_files(&job, options, error);
  if (done && !(job.writer && writer_is_unheard(job.writer))) {
    report(&job, options);
  }
  sink_close(job.frd_sink);
  writer_close(job.writer);
  free(job.channels[0]);
  signal_free(&job.resampled);
  signal_free(&job.impulse.response);
  take_close(&job.take);
  return done;
}
