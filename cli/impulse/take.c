// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "impulse/take.h"

#include "host/prints.h"
#include "impulse/duplex.h"

#include <stdio.h>

enum { BLOCK = 4096 };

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
  bool done = impulse_check_length(what, shape.frames, shape.rate, error);
  for (size_t got = BLOCK; done && got == BLOCK;) {
    float samples[2 * BLOCK];
    const Block block = block_over(samples, 2, BLOCK);
    done = input_read(input, block, &got, error) &&
           signal_append(signal, block.channels[0], block.channels[1], got, error) &&
           impulse_check_length(what, signal->length, shape.rate, error);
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
              impulse_check_length("the chain", renderer->plan.shape.frames, rendering.rate, error);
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
  take->hides_delay = !live_has_one_clock(live);
  const bool done = make_stimulus(take, options, error) &&
                    duplex_measure(&take->measurement, live, options->length_s, error);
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
