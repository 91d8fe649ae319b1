// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// `record`: a sound device, through a chain, into a file.

#include "chain/chain.h"
#include "commands/commands.h"
#include "headroom/stream_guard.h"
#include "host/prints.h"
#include "live/live.h"
#include "media/write/quantise.h"
#include "progress/clock_text.h"
#include "progress/progress.h"
#include "replace/replace.h"

#include <math.h>

typedef struct {
  OutputTarget target;
  WriterSetup setup;
  Chain chain;
  Live* live;
  Writer* writer;
  StreamGuard* guard; ///< For a lossy format, or NULL
} RecordingJob;

static AudioShape file_shape(const Options* options, Format format, AudioShape device) {
  AudioShape shape = {
      .rate = options->rate ? options->rate : device.rate,
      .channels = device.channels,
      .depth = options->has_depth ? options->depth : format_nearest_depth(format, DEPTH_24),
      .frames = FRAMES_UNKNOWN,
  };
  if (options->length_s > 0.0) {
    // The resampler rounds up.
    const uint64_t frames = (uint64_t)llround(options->length_s * device.rate);
    shape.frames = (frames * shape.rate + device.rate - 1) / device.rate;
  }
  return options_apply_channels(options, shape);
}

/// The output comes last, so that no other fault touches it.
static bool open_all(RecordingJob* take, const Options* options, Error* error) {
  Format format = FORMAT_WAV;
  if (!format_choose(options->format, options->output, &format, error) ||
      !replace_check(&take->target, &(Replacement){0}, error) ||
      (options->word_count > 0 &&
       !chain_open(&take->chain, options->words, options->word_count, true, error))) {
    return false;
  }
  const StreamRequest request = {.direction = CAPTURE,
                                 .device = options->device,
                                 .client_name = options->client_name,
                                 .rate = options->rate,
                                 .stays_unconnected = options->no_connect};
  take->live = live_open(request, error);
  const AudioShape wanted = options_apply_channels(options, (AudioShape){0});
  if (!take->live || (wanted.channels > 2 && !live_require_channels(take->live, wanted, error))) {
    return false;
  }
  take->setup = (WriterSetup){.format = format,
                              .shape = file_shape(options, format, live_shape(take->live)),
                              .has_quality = options->has_quality,
                              .quality = options->quality,
                              .is_recording = true};
  if (take->setup.shape.frames == 0) {
    return error_usage(error, "-t: %g s is less than one frame", options->length_s);
  }
  take->writer = writer_create(options->output, &take->setup, error);
  prints_divert();
  if (take->writer && format_is_lossy(format)) {
    take->guard = stream_guard_new(&take->setup, CHUNK_FRAMES, error);
    return take->guard != NULL;
  }
  return take->writer != NULL;
}

static bool record(RecordingJob* take, double length_s, Error* error) {
  const LiveSetup setup = {
      .engine = &take->chain.engine,
      .writer = disk_writer_open(take->writer, take->guard, take->setup.shape,
                                 live_shape(take->live).rate, error),
      .length_s = length_s,
  };
  if (!setup.writer) {
    return false;
  }
  const bool has_run = live_run(take->live, setup, error);
  return disk_writer_finish(setup.writer, has_run ? error : &(Error){0}) && has_run &&
         (writer_tally(take->writer).frames > 0 ||
          error_fail(error, "nothing was recorded, as no audio had come in yet"));
}

static void keep_what_there_is(RecordingJob* take, Error* error) {
  uint64_t frames = 0;
  const char* const path = writer_salvage(take->writer, &frames);
  if (path) {
    error_append(error, "; the recording up to about %s is in '%s'",
                 clock_text((double)frames / take->setup.shape.rate, 1).text, path);
  } else if (frames > 0) {
    error_append(error, "; the recording is lost, as its file was removed or cannot be found");
  }
}

static void report(const RecordingJob* take, const Options* options) {
  const Tally tally = writer_tally(take->writer);
  progress_print_summary(stderr, options->output, take->setup.shape.rate, tally, 0.0);
  stream_guard_print_remarks(take->guard);
  writer_print_remarks(take->writer);
  if (tally.peak == 0.0f) {
    message_print("the recording is silent; the input may be muted, or 'oscillade devices' may "
                  "list a better one");
  }
}

bool command_record(const Options* options, Error* error) {
  RecordingJob take = {.target = replace_target(BY_RECORD, options->output, NULL, options->force)};
  const bool done = open_all(&take, options, error) && record(&take, options->length_s, error) &&
                    writer_seal(take.writer, error) &&
                    replace_check(&take.target, &(Replacement){0}, error) &&
                    writer_finish(take.writer, error);
  if (done && !writer_is_unheard(take.writer)) {
    report(&take, options);
  } else if (!done && take.writer) {
    keep_what_there_is(&take, error);
  }
  stream_guard_free(take.guard);
  writer_close(take.writer);
  live_close(take.live);
  chain_close(&take.chain);
  return done;
}
