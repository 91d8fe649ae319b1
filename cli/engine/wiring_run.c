// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Carries a block to a plugin's instances and back.

#include "engine/wiring.h"

#include "base/counts.h"

#include <float.h>
#include <math.h>

static Block channels_of(Block block, const ChannelGroup* group) {
  Block part = {.count = group->count, .frames = block.frames};
  for (uint32_t i = 0; i < group->count; ++i) {
    part.channels[i] = block.channels[group->channels[i]];
  }
  return part;
}

static Block buffers_of(Instance* instance, const AudioPorts* ports, const ChannelGroup* group,
                        size_t frames) {
  Block buffers = {.count = wiring_ports_in_use(ports, group), .frames = frames};
  for (uint32_t p = 0; p < buffers.count; ++p) {
    buffers.channels[p] = instance_buffer(instance, ports->ports[p]);
  }
  return buffers;
}

/// The two have as many channels, or one has two and the other one. From none, nothing comes.
static void carry(Block to, Block from, bool adds) {
  const bool takes_mean = from.count > to.count;
  for (uint32_t c = 0; c < to.count && from.count > 0; ++c) {
    float* const out = to.channels[c];
    const float* const in = from.channels[c < from.count ? c : 0];
    for (size_t i = 0; i < to.frames; ++i) {
      const float sample = takes_mean ? 0.5f * (in[i] + from.channels[1][i]) : in[i];
      out[i] = adds ? out[i] + sample : sample;
    }
  }
}

/// Returns how many there were.
static uint32_t zero_non_finite(Block block) {
  uint32_t count = 0;
  for (uint32_t c = 0; c < block.count; ++c) {
    float* const samples = block.channels[c];
    for (size_t i = 0; i < block.frames; ++i) {
      const bool is_finite = fabsf(samples[i]) <= FLT_MAX;
      count += !is_finite;
      samples[i] = is_finite ? samples[i] : 0.0f;
    }
  }
  return count;
}

static void run_group(Wiring* wiring, Instance* instance, const ChannelGroup* group, Block block) {
  if (wiring->plugin->takes_any_buffers &&
      wiring_ports_in_use(&wiring->inputs, group) == group->count) {
    for (uint32_t p = 0; p < group->count; ++p) {
      instance_connect(instance, wiring->inputs.ports[p], block.channels[group->channels[p]]);
      instance_connect(instance, wiring->outputs.ports[p], block.channels[group->channels[p]]);
    }
    instance_run(instance, (uint32_t)block.frames);
    return;
  }
  const Block own = channels_of(block, group);
  const Block outputs = buffers_of(instance, &wiring->outputs, group, block.frames);
  carry(buffers_of(instance, &wiring->inputs, group, block.frames), own, false);
  instance_run(instance, (uint32_t)block.frames);
  wiring->bad_samples += zero_non_finite(outputs);
  carry(own, outputs, wiring->inputs.count == 0);
}

static void delay_others(Wiring* wiring, Block block) {
  for (size_t done = 0, count = 0; done < block.frames; done += count) {
    count = at_most(block.frames - done, wiring->delay.frames - wiring->delay_index);
    for (uint32_t c = 0; c < wiring->delay.count; ++c) {
      float* const ring = wiring->delay.channels[c] + wiring->delay_index;
      float* const samples = block.channels[wiring->others.channels[c]] + done;
      for (size_t i = 0; i < count; ++i) {
        const float sample = samples[i];
        samples[i] = ring[i];
        ring[i] = sample;
      }
    }
    wiring->delay_index = (wiring->delay_index + count) % wiring->delay.frames;
  }
}

void wiring_run(Wiring* wiring, Block block) {
  for (uint32_t i = 0; i < wiring->instance_count; ++i) {
    run_group(wiring, wiring->instances[i], &wiring->groups[i], block);
  }
  if (wiring->delay.count > 0) {
    delay_others(wiring, block);
  }
}
