// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Feeds the head and the stages, a tile of frames at a time.

#include "dsp/convolver/convolution.h"

#include <string.h>

static const double fade_seconds = 0.02;

bool convolution_init(Convolution* convolution, double rate, CpuPath path) {
  fft_prepare();
  convolution->bus.fade_frames = round_up(frames_in(fade_seconds, rate), TILE);
  convolution->bus.path = path;
  for (int i = 0; i < SEGMENTS; ++i) {
    if (!stage_init(&convolution->stages[i], i)) {
      return false;
    }
  }
  return true;
}

void convolution_free(Convolution* convolution) {
  for (int i = 0; i < SEGMENTS; ++i) {
    stage_free(&convolution->stages[i]);
  }
}

void convolution_start(Convolution* convolution, Filter filter) {
  ConvolutionBus* const bus = &convolution->bus;
  bus->time = 0;
  bus->wanted = filter;
  convolution->head = (Head){.heard = filter, .next = filter};
  for (int i = 0; i < SEGMENTS; ++i) {
    stage_start(&convolution->stages[i], bus);
  }
}

void convolution_change(Convolution* convolution, Filter filter) {
  if (convolution->bus.time == 0) {
    convolution_start(convolution, filter);
  }
  convolution->bus.wanted = filter;
}

bool convolution_uses(const Convolution* convolution, const Response* response) {
  bool uses = convolution->bus.wanted.response == response ||
              convolution->head.heard.response == response ||
              convolution->head.next.response == response;
  for (int i = 0; i < SEGMENTS; ++i) {
    uses |= stage_uses(&convolution->stages[i], response);
  }
  return uses;
}

static void tick_head(Head* head, const ConvolutionBus* bus) {
  ramp_advance(&head->fade, TILE);
  if (head->fade.frames_left == 0) {
    head->heard = head->next;
    head->next = bus->wanted;
    if (head->next.response != head->heard.response || head->next.gain != head->heard.gain) {
      head->fade = ramp_between(0.0f, 1.0f, bus->fade_frames);
    }
  }
}

static void tick(Convolution* convolution) {
  ConvolutionBus* const bus = &convolution->bus;
  const uint64_t past = bus->time - TILE;
  for (int side = 0; side < 2; ++side) {
    float* const input = convolution->head.input[side];
    memcpy(input, input + TILE, TILE * sizeof(float));
    memcpy(bus->input[side] + past % INPUT_RING, input + TILE, TILE * sizeof(float));
  }
  tick_head(&convolution->head, bus);
  for (int i = 0; i < SEGMENTS; ++i) {
    stage_tick(&convolution->stages[i], bus);
    for (int side = 0; side < 2; ++side) {
      convolution->head.later[i][side] = stage_output(&convolution->stages[i], bus, side);
    }
  }
}

void convolution_run(Convolution* convolution, const float* const in[2], float* const out[2],
                     uint32_t frames) {
  ConvolutionBus* const bus = &convolution->bus;
  for (uint32_t done = 0; done < frames;) {
    const uint32_t first = bus->time % TILE;
    const uint32_t count = min_u32(frames - done, TILE - first);
    const Audio part = audio_stereo(in[0] + done, in[1] + done, out[0] + done, out[1] + done);
    ON_PATH(bus->path, head_run)(&convolution->head, &part, first, count);
    done += count;
    bus->time += count;
    if (bus->time % TILE == 0) {
      tick(convolution);
    }
  }
}
