// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "impulse/take.h"

#include "host/prints.h"
#include "live/live.h"

#include <stdio.h>

enum { BLOCK = 4096 };

/// The wait for the tail, unless -t asks for more. The lower octaves have the rest of the sweep
/// too.
static const double tail_s = 3.0;

/// For the delay, and for a recording that starts after the playing.
static const double slack_s = 0.5;

static bool check_length(const char* what, uint64_t frames, uint32_t rate, Error* error) {
  return frames == FRAMES_UNKNOWN || frames <= IMPULSE_MAX_FRAMES ||
         error_fail(error, "%s is too long: at %u Hz, the most is %u s", what, rate,
                    IMPULSE_MAX_FRAMES / rate);
}

/// A `rate` of 0 keeps the file's own.
static bool read_file(Signal* signal, Input* input, const char* what, const char* path,
                      uint32_t rate, Error* error) {
  if (!input_open(input, &(Options){.input = path, .rate = rate}, INPUT_ONCE, error)) {
    return false;
  }
  const AudioShape shape = input->shape;
  if (shape.channels > 2) {
    return error_usage(error,
                       "a response is mono or stereo; record one loudspeaker or pair at a time");
  }
  bool done = check_length(what, shape.frames, shape.rate, error);
  for (size_t got = BLOCK; done && got == BLOCK;) {
    float samples[2 * BLOCK];
    const Block block = block_over(samples, 2, BLOCK);
    done = input_read(input, block, &got, error) &&
           signal_append(signal, block.channels[0], block.channels[1], got, error) &&
           check_length(what, signal->length, shape.rate, error);
  }
  return done;
}

/// One pass of a sweep; or else what `render` gives when it is told no length.
static bool render_chain(Measurement* measurement, Renderer* renderer, Error* error) {
  const Engine* const engine = &renderer->chain.engine;
  Options rendering = {.output = "", .rate = measurement->rate, .channels = 2};
  for (size_t i = 0; i < engine->count; ++i) {
    rendering.length_s = fmax(rendering.length_s, engine->stages[i]->cycle_s);
  }
  measurement->cycle_frames = rendering.length_s * rendering.rate;
  bool done = renderer_start(renderer, &rendering, FORMAT_WAV, NULL, error) &&
              check_length("the chain", renderer->plan.shape.frames, rendering.rate, error);
  for (Block block = {.frames = 1}; done && block.frames > 0;) {
    done = renderer_next(renderer, &block, error) &&
           signal_append(&measurement->played, block.channels[0], block.channels[1], block.frames,
                         error);
  }
  renderer_close(renderer);
  prints_restore();
  return done;
}

static bool make_stimulus(Take* take, const Options* options, Error* error) {
  Measurement* const measurement = &take->measurement;
  if (!options->reference) {
    return render_chain(measurement, &take->renderer, error);
  }
  const bool done = read_file(&measurement->played, &take->reference, "the reference",
                              options->reference, measurement->rate, error);
  measurement->cycle_frames = (double)measurement->played.length;
  return done;
}

/// The recording keeps its own rate, as resampling would hide clipping.
static bool read_recording(Take* take, const Options* options, Error* error) {
  const bool done = read_file(&take->measurement.recording, &take->recording, "the recording",
                              options->input, 0, error);
  snprintf(take->name, sizeof(take->name), "'%s'", options->input);
  take->channels = take->recording.shape.channels;
  take->measurement.rate = take->recording.shape.rate;
  return done && make_stimulus(take, options, error);
}

/// For the audio thread.
typedef struct {
  Measurement* measurement;
  size_t lead_frames;
  size_t cycle_frames;
  size_t played_frames;
  size_t heard_frames;
} Session;

static void play(void* context, Block block) {
  Session* const session = context;
  const Measurement* const measurement = session->measurement;
  for (size_t i = 0; i < block.frames; ++i) {
    const size_t now = session->played_frames++;
    const size_t frame = (now - session->lead_frames) % session->cycle_frames;
    const bool sounds = now >= session->lead_frames && now < measurement->recording.length &&
                        frame < measurement->played.length;
    block.channels[0][i] = sounds ? measurement->played.frames[frame].r : 0.0f;
    block.channels[1][i] = sounds ? measurement->played.frames[frame].i : 0.0f;
  }
}

static void hear(void* context, Block block) {
  Session* const session = context;
  const Signal* const recording = &session->measurement->recording;
  for (size_t i = 0; i < block.frames && session->heard_frames < recording->length; ++i) {
    recording->frames[session->heard_frames++] =
        (Complex){block.channels[0][i], block.channels[1][i]};
  }
}

/// Two clocks get two passes, whose distance gives the drift exactly.
static bool play_and_record(Take* take, Live* live, double response_s, Error* error) {
  Measurement* const measurement = &take->measurement;
  const double rate = measurement->rate;
  take->hides_delay = !measurement->has_one_clock;
  const size_t passes = measurement->has_one_clock ? 1 : 2;
  Session session = {.measurement = measurement,
                     .lead_frames = take->hides_delay ? (size_t)(slack_s * rate) : 0,
                     .cycle_frames = measurement->played.length +
                                     (size_t)(fmax(tail_s, response_s + slack_s) * rate)};
  measurement->cycle_frames = (double)session.cycle_frames;
  const size_t frames = session.lead_frames + passes * session.cycle_frames;
  Engine no_chain = {0};
  const LiveSetup setup = {
      .engine = &no_chain, .length_s = (double)frames / rate, .exchange = {play, hear, &session}};
  return check_length("the measurement", frames, measurement->rate, error) &&
         (impulse_check_stimulus(&measurement->played, frames, error) ||
          error_prefix(error, "a recording ")) &&
         signal_resize(&measurement->recording, frames, error) && live_run(live, setup, error) &&
         signal_resize(&measurement->recording, session.heard_frames, error);
}

static bool measure_live(Take* take, const Options* options, Error* error) {
  Live* const live = live_open((StreamRequest){.direction = PLAYBACK,
                                               .device = options->device,
                                               .client_name = options->client_name,
                                               .rate = options->rate,
                                               .is_duplex = true,
                                               .input_device = options->input_device},
                               error);
  if (!live) {
    return false;
  }
  snprintf(take->name, sizeof(take->name), "the recording");
  take->channels = live_input_channels(live);
  take->measurement.rate = live_shape(live).rate;
  take->measurement.has_one_clock = live_has_one_clock(live);
  const bool done =
      make_stimulus(take, options, error) && play_and_record(take, live, options->length_s, error);
  live_close(live);
  return done;
}

bool take_gather(Take* take, const Options* options, Error* error) {
  return (options->input ? read_recording : measure_live)(take, options, error);
}

void take_print_remarks(const Take* take) {
  if (take->recording.reader) {
    input_print_remarks(&take->recording);
  }
  if (take->reference.reader) {
    input_print_remarks(&take->reference);
  }
}

void take_close(Take* take) {
  signal_free(&take->measurement.played);
  signal_free(&take->measurement.recording);
  renderer_close(&take->renderer);
  input_close(&take->recording);
  input_close(&take->reference);
}
