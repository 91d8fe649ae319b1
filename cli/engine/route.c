// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "engine/route.h"

#include "base/counts.h"

enum { REMIX_FRAMES = 256 };

static const AudioShape stereo = {.channels = 2};

bool route_is_straight(AudioShape from, AudioShape to) {
  bool is_same = from.channels == to.channels;
  for (uint32_t c = 0; is_same && c < from.channels; ++c) {
    is_same = shape_speaker(from, c) == shape_speaker(to, c);
  }
  return is_same;
}

bool route_is_lossless(AudioShape from, AudioShape to) {
  bool has_all = true;
  for (uint32_t c = 0; c < from.channels; ++c) {
    const Speaker speaker = shape_speaker(from, c);
    has_all = has_all && (speaker == SPEAKER_OTHER ? from.channels <= to.channels
                                                   : shape_channel(to, speaker) >= 0);
  }
  return has_all;
}

static Remix remix_if_needed(AudioShape from, AudioShape to) {
  const bool is_needless = (from.channels <= 2 && to.channels <= 2) || route_is_straight(from, to);
  return is_needless ? (Remix){0} : remix_between(from, to);
}

Route route_plan(const Engine* engine, AudioShape source, AudioShape target) {
  const AudioShape wide = target.channels > 2 ? target : stereo;
  const bool keeps_source = source.channels > 2 && engine_fits(engine, source) &&
                            (!engine_fits(engine, wide) ||
                             (engine_names_channels(engine) && source.channels > wide.channels));
  const AudioShape bus = keeps_source ? source : wide;
  return (Route){source, bus, target, remix_if_needed(source, bus), remix_if_needed(bus, wide)};
}

AudioShape route_least_shape(const Engine* engine) {
  const AudioShape five_one = {.channels = 6};
  const AudioShape seven_one = {.channels = 8};
  return engine_fits(engine, stereo)     ? stereo
         : engine_fits(engine, five_one) ? five_one
                                         : seven_one;
}

static void remix_in_place(const Remix* remix, Block* block) {
  float samples[MAX_CHANNELS * REMIX_FRAMES];
  for (size_t done = 0; remix->outputs > 0 && done < block->frames; done += REMIX_FRAMES) {
    const size_t frames = at_most(block->frames - done, REMIX_FRAMES);
    const Block inputs = block_over(samples, remix->inputs, frames);
    const Block outputs = block_part(block_with_count(*block, MAX_CHANNELS), done, frames);
    block_copy(inputs, outputs);
    remix_apply(remix, block_samples(&inputs), outputs.channels, frames);
  }
}

void route_in(const Route* route, Block* block) {
  remix_in_place(&route->to_bus, block);
  block->count = route->bus.channels;
}

static bool mix_to_mono(float* left, const float* right, size_t frames) {
  bool differs = false;
  for (size_t i = 0; i < frames; ++i) {
    differs |= left[i] != right[i];
    left[i] = 0.5f * (left[i] + right[i]);
  }
  return differs;
}

bool route_out(const Route* route, Block* block) {
  remix_in_place(&route->from_bus, block);
  block->count = route->target.channels;
  return block->count == 1 && mix_to_mono(block->channels[0], block->channels[1], block->frames);
}
