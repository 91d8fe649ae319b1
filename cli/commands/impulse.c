// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// `impulse`: a sweep and its recording into an impulse response and a room's figures.

#include "base/counts.h"
#include "commands/commands.h"
#include "impulse/curves.h"
#include "impulse/frd.h"
#include "impulse/response_file.h"
#include "impulse/summary.h"
#include "impulse/take.h"
#include "render/output.h"

typedef struct {
  Output output; ///< For its names alone
  OutputTarget frd;
  Format format;
  Take take;
  Impulse impulse;
  Signal response; ///< As it is stored
  AudioShape shape;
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
  const int printed = is_standard(options->output) + is_standard(options->frd) +
                      is_standard(options->plot) + options->json;
  return printed <= 1 ||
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

/// No output may replace a file that the chain reads.
static bool open_chain(ImpulseJob* job, const Options* options, Error* error) {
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
    return error_prefix(error, "%s ", job->take.name);
  }
  impulse->delay_s = job->take.hides_delay ? (double)NAN : impulse->delay_s;
  job->shape = (AudioShape){
      .rate = options->rate ? options->rate : rate,
      .channels = options->channels ? options->channels : job->take.channels,
      .depth = options->has_depth ? options->depth : format_nearest_depth(job->format, DEPTH_FLOAT),
  };
  const bool done = response_file_convert(&job->response, impulse, job->shape, error);
  job->shape.frames = job->response.length;
  return done;
}

static bool write_response(ImpulseJob* job, const Options* options, Error* error) {
  const WriterSetup setup = {job->format, job->shape, .has_quality = options->has_quality,
                             .quality = options->quality};
  job->writer = writer_create(options->output, &setup, error);
  return job->writer && response_file_write(job->writer, &job->response, error);
}

static bool write_frd(ImpulseJob* job, const Options* options, Error* error) {
  job->frd_sink = sink_open(options->frd, error);
  return job->frd_sink && frd_write(job->frd_sink, &job->impulse, error);
}

static const char* title_of(const Options* options) {
  return options->output ? options->output : options->input ? options->input : "the recording";
}

static bool write_plot(const ImpulseJob* job, const Options* options, Error* error) {
  ResponseCurves curves;
  const ResponseView view = {title_of(options), job->shape, job->impulse.acoustics.decay_s,
                             &curves};
  return curves_measure(&curves, &job->response, job->shape, error) &&
         response_page_write(options->plot, &view, error);
}

/// No file is put in place until the others are written, and all may be. Two new names may yet
/// turn out to be one file, so each is checked again.
static bool write_files(ImpulseJob* job, const Options* options, Error* error) {
  return (!options->output || write_response(job, options, error)) &&
         (!options->frd || write_frd(job, options, error)) && check_targets(job, error) &&
         (!options->plot || write_plot(job, options, error)) &&
         replace_check(&job->output.audio, &(Replacement){0}, error) &&
         (!job->writer || writer_finish(job->writer, error)) &&
         replace_check(&job->frd, &(Replacement){0}, error) &&
         (!job->frd_sink || sink_commit(job->frd_sink, error));
}

static void report(const ImpulseJob* job, const Options* options) {
  if (options->json) {
    summary_print_json(&job->impulse);
  }
  summary_print_line(&job->impulse, title_of(options));
  summary_print_remarks(&job->impulse, job->take.name, job->take.channels);
  take_print_remarks(&job->take);
  if (job->writer) {
    writer_print_remarks(job->writer);
  }
}

bool command_impulse(const Options* options, Error* error) {
  ImpulseJob job = {0};
  const bool done = check_usage(options, error) && choose_outputs(&job, options, error) &&
                    open_chain(&job, options, error) && take_gather(&job.take, options, error) &&
                    recover(&job, options, error) && write_files(&job, options, error);
  if (done && !(job.writer && writer_is_unheard(job.writer))) {
    report(&job, options);
  }
  sink_close(job.frd_sink);
  writer_close(job.writer);
  signal_free(&job.response);
  signal_free(&job.impulse.response);
  take_close(&job.take);
  return done;
}
