// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Trims decoded audio, and passes it to the meters and the listener.

#include "media/write/playback.h"

#include "base/counts.h"

#include <math.h>

void playback_init(Playback* playback, uint32_t channels, ChannelOrder order, Listener listener) {
  *playback = (Playback){.listener = listener, .channels = channels, .order = order};
  for (uint32_t c = 0; c < channels; ++c) {
    true_peak_meter_init(&playback->meters[c], cpu_best_path());
  }
}

void playback_add(Playback* playback, const float* const* channels, size_t frames) {
  const size_t skipped = at_most(playback->frames_to_skip, frames);
  const size_t count = at_most(playback->frames_due, frames - skipped);
  playback->frames_to_skip -= skipped;
  playback->frames_due -= count;
  const float* heard[WRITER_MAX_CHANNELS] = {0};
  for (uint32_t c = 0; c < playback->channels; ++c) {
    heard[order_channel(&playback->order, c)] = channels[c] + skipped;
    true_peak_meter_add(&playback->meters[c], channels[c] + skipped, count);
  }
  if (playback->listener.hear && count > 0) {
    playback->listener.hear(playback->listener.context, heard, count);
  }
}

void playback_add_interleaved(Playback* playback, const float* samples, size_t frames) {
  const size_t stride = playback->channels;
  float planar[WRITER_MAX_CHANNELS][CHUNK];
  const float* channels[WRITER_MAX_CHANNELS] = {0};
  for (size_t done = 0; done < frames; done += CHUNK) {
    const size_t count = at_most(frames - done, CHUNK);
    for (size_t c = 0; c < stride; ++c) {
      channels[c] = planar[c];
      for (size_t i = 0; i < count; ++i) {
        planar[c][i] = samples[stride * (done + i) + c];
      }
    }
    playback_add(playback, channels, count);
  }
}

double playback_finish(Playback* playback) {
  double peak = 0.0;
  for (uint32_t c = 0; c < playback->channels; ++c) {
    true_peak_meter_finish(&playback->meters[c]);
    peak = fmax(peak, playback->meters[c].true_peak);
  }
  return peak;
}
