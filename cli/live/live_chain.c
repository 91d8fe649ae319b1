// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// One block's way through the chain, and the end of the run.

#include "live/live_chain.h"

#include "base/counts.h"

#include <math.h>
#include <string.h>

enum { FADE_MS = 50 };

static double planned_length_s(LiveSetup setup, uint32_t rate) {
  if (setup.length_s > 0.0) {
    return setup.length_s;
  }
  const uint64_t frames = setup.reader ? disk_reader_shape(setup.reader).frames : FRAMES_UNKNOWN;
  return frames == FRAMES_UNKNOWN ? HUGE_VAL : (double)frames / rate;
}

static bool ends_with_limiter(const Engine* engine) {
  const Stage* const last = engine->count > 0 ? engine->stages[engine->count - 1] : NULL;
  return last && last->is_limiter && last->ceiling_db <= 0.0;
}

static uint32_t latency_of(const LiveChain* chain) {
  return engine_latency(chain->setup.engine) +
         (chain->limiter ? chain->limiter->latency_frames : 0);
}

bool live_chain_open(LiveChain* chain, LiveSetup setup, AudioShape device, uint32_t period,
                     Error* error) {
  const uint32_t last_slice = period % LIVE_MAX_FRAMES;
  chain->setup = setup;
  const uint32_t rate = device.rate;
  const AudioShape played = setup.plays_mono ? (AudioShape){.channels = 1} : device;
  const Route route = chain->route =
      route_plan(setup.engine, setup.reader ? disk_reader_shape(setup.reader) : device,
                 setup.writer ? disk_writer_shape(setup.writer) : played);
  const StageSetup stages = {.rate = rate,
                             .bus = route.bus,
                             .max_block = LIVE_MAX_FRAMES,
                             .period = last_slice ? last_slice : LIVE_MAX_FRAMES,
                             .length_s = planned_length_s(setup, rate),
                             .has_input = !setup.has_no_input,
                             .is_mono = route.target.channels == 1,
                             .live = true};
  if (!engine_start(setup.engine, stages, error)) {
    return false;
  }
  if (!setup.passes_overs && !ends_with_limiter(setup.engine)) {
    chain->limiter = over_limiter_new(route_channels(route.target), rate, CHUNK, 0.0);
    if (!chain->limiter) {
      return error_no_memory(error);
    }
  }
  const uint32_t latency_frames = latency_of(chain);
  const bool has_length = setup.length_s > 0.0;
  chain->length_s = stages.length_s;
  chain->rate = rate;
  chain->lead_frames = latency_frames;
  chain->latency_frames = latency_frames;
  const double end_s =
      fmax(setup.length_s, setup.awaits_release ? engine_release_end_s(setup.engine) : 0.0);
  chain->end = has_length ? (uint64_t)llround(end_s * rate) + latency_frames : FRAMES_UNKNOWN;
  chain->fades = has_length;
  chain->fade_frames = at_most(chain->end / 2 + 1, (size_t)rate * FADE_MS / 1000);
  return dropout_log_init(&chain->dropouts) || error_no_memory(error);
}

void live_chain_close(LiveChain* chain) {
  over_limiter_free(chain->limiter);
  dropout_log_free(&chain->dropouts);
}

/// A file that sets the length is played to its last sample, with no fade.
static void read_block(LiveChain* chain, uint64_t position, Block block) {
  const uint32_t frames = (uint32_t)block.frames;
  DiskReader* const reader = chain->setup.reader;
  const uint32_t got = disk_reader_take(reader, block);
  const bool has_ended = disk_reader_has_ended(reader);
  dropout_log_note(&chain->dropouts, position + frames, has_ended ? 0 : frames - got);
  if (has_ended && chain->end == FRAMES_UNKNOWN) {
    chain->end = position + got + chain->latency_frames;
  }
}

/// Leaves out the chain's latency, so that the recording lines up with what came in.
static void write_block(LiveChain* chain, uint64_t position, Block block) {
  const uint64_t lead = chain->lead_frames;
  const size_t first = position < lead ? at_most(lead - position, block.frames) : 0;
  const size_t end = position < chain->end ? at_most(chain->end - position, block.frames) : 0;
  if (first < end) {
    const uint32_t count = (uint32_t)(end - first);
    const uint32_t kept = disk_writer_put(chain->setup.writer, block_part(block, first, count));
    dropout_log_note(&chain->dropouts, position + end - lead, count - kept);
  }
}

static void fade_out(LiveChain* chain, uint64_t position, Block block) {
  if (chain->is_stopping && position + chain->fade_frames < chain->end) {
    chain->end = position + chain->fade_frames;
    chain->fades = true;
  }
  const uint64_t fade_frames = chain->fades ? chain->fade_frames : 1;
  for (size_t i = 0; i < block.frames; ++i) {
    const uint64_t rest = position + i < chain->end ? chain->end - (position + i) : 0;
    if (rest < fade_frames) {
      const float t = (float)rest / (float)fade_frames;
      const float gain = t * t * (3.0f - 2.0f * t);
      for (uint32_t c = 0; c < block.count; ++c) {
        block.channels[c][i] *= gain;
      }
    }
  }
}

static float peak_of(const float* samples, uint32_t frames) {
  float peak = 0.0f;
  for (uint32_t i = 0; i < frames; ++i) {
    peak = fabsf(samples[i]) > peak ? fabsf(samples[i]) : peak;
  }
  return peak;
}

static void note_peak(LiveChain* chain, size_t channel, const float* samples, uint32_t frames) {
  const float peak = peak_of(samples, frames);
  chain->peak = fmaxf(chain->peak, peak);
  if (peak > chain->recent_peaks[channel]) {
    chain->recent_peaks[channel] = peak;
  }
}

static Block block_of(LiveChain* chain, AudioShape shape, uint32_t frames) {
  Block block = {.count = route_channels(shape), .frames = frames};
  for (uint32_t c = 0; c < MAX_CHANNELS; ++c) {
    block.channels[c] = chain->samples[c];
  }
  return block;
}

static void process(LiveChain* chain, Block block) {
  route_in(&chain->route, &block);
  engine_process(chain->setup.engine, block);
  route_out(&chain->route, &block);
  if (block.count == 1) {
    memcpy(chain->samples[1], chain->samples[0], block.frames * sizeof(float));
  }
}

void live_chain_run(LiveChain* chain, uint32_t frames) {
  const LiveSetup* const setup = &chain->setup;
  const uint64_t position = chain->position;
  const Block input = block_of(chain, chain->route.source, frames);
  const Block output = block_of(chain, chain->route.target, frames);
  if (setup->reader) {
    read_block(chain, position, input);
  }
  for (size_t c = 0; setup->writer && c < COUNT_OF(chain->input_peaks); ++c) {
    chain->input_peaks[c] = fmaxf(chain->input_peaks[c], peak_of(input.channels[c], frames));
  }
  if (setup->exchange.hear) {
    setup->exchange.hear(setup->exchange.context, input);
  }
  if (setup->exchange.play) {
    setup->exchange.play(setup->exchange.context, input);
  }
  process(chain, input);
  for (uint32_t c = 0; c < output.count; ++c) {
    note_peak(chain, c, output.channels[c], frames);
  }
  if (chain->limiter) {
    over_limiter_process(chain->limiter, output);
  }
  (setup->writer ? write_block : fade_out)(chain, position, output);
  chain->position = position + frames;
  chain->latency_frames = latency_of(chain);
}

void live_chain_run_interleaved(LiveChain* chain, float* samples, uint32_t channels,
                                uint32_t frames) {
  const bool is_input = chain->setup.writer || chain->setup.exchange.hear;
  for (uint32_t c = 0; c < route_channels(chain->route.source); ++c) {
    const size_t index = chain->only_input ? chain->only_input - 1 : c % channels;
    for (size_t i = 0; i < frames; ++i) {
      chain->samples[c][i] = is_input ? samples[i * channels + index] : 0.0f;
    }
  }
  live_chain_run(chain, frames);
  for (uint32_t c = 0; !is_input && c < channels; ++c) {
    for (size_t i = 0; i < frames; ++i) {
      samples[i * channels + c] = chain->samples[c][i];
    }
  }
}

bool live_chain_is_over(const LiveChain* chain) {
  return chain->position >= chain->end;
}
