// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "impulse/duplex.h"

/// The wait for the tail, unless -t asks for more. The lower octaves have the rest of the sweep
/// too.
static const double tail_s = 3.0;

/// For the delay, and for a recording that starts after the playing.
static const double slack_s = 0.5;

/// For the audio thread.
typedef struct {
  Measurement* measurement;
  size_t lead_frames;
  size_t cycle_frames;
  size_t played_frames;
  size_t recorded_frames;
} Duplex;

static void play(void* context, Block block) {
  Duplex* const duplex = context;
  const Measurement* const measurement = duplex->measurement;
  for (size_t i = 0; i < block.frames; ++i) {
    const size_t now = duplex->played_frames++;
    const size_t frame = (now - duplex->lead_frames) % duplex->cycle_frames;
    const bool sounds = now >= duplex->lead_frames && now < measurement->recording.length &&
                        frame < measurement->played.length;
    block.channels[0][i] = sounds ? measurement->played.frames[frame].r : 0.0f;
    block.channels[1][i] = sounds ? measurement->played.frames[frame].i : 0.0f;
  }
}

static void record(void* context, Block block) {
  Duplex* const duplex = context;
  const Signal* const recording = &duplex->measurement->recording;
  for (size_t i = 0; i < block.frames && duplex->recorded_frames < recording->length; ++i) {
    recording->frames[duplex->recorded_frames++] =
        (Complex){block.channels[0][i], block.channels[1][i]};
  }
}

bool duplex_measure(Measurement* measurement, Live* live, double response_s, Error* error) {
  const double rate = measurement->rate;
  measurement->has_one_clock = live_has_one_clock(live);
  const size_t passes = measurement->has_one_clock ? 1 : 2;
  Duplex duplex = {.measurement = measurement,
                   .lead_frames = measurement->has_one_clock ? 0 : (size_t)(slack_s * rate),
                   .cycle_frames = measurement->played.length +
                                   (size_t)(fmax(tail_s, response_s + slack_s) * rate)};
  measurement->cycle_frames = (double)duplex.cycle_frames;
  const size_t frames = duplex.lead_frames + passes * duplex.cycle_frames;
  Engine no_chain = {0};
  const LiveSetup setup = {
      .engine = &no_chain, .length_s = (double)frames / rate, .exchange = {play, record, &duplex}};
  return impulse_check_length("the measurement", frames, measurement->rate, error) &&
         (impulse_check_stimulus(&measurement->played, frames, error) ||
          error_prefix(error, "a recording ")) &&
         signal_resize(&measurement->recording, frames, error) && live_run(live, setup, error) &&
         signal_resize(&measurement->recording, duplex.recorded_frames, error);
}
