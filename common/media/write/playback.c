// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Trims decoded audio, and passes it to the meters and the listener.

#include "media/write/playback.h"

#include "base/counts.h"

#include <math.h>

void playback_init(Playback* playback, uint32_t channels, ChannelOrder order,
                   WriterListener listener) {
  *playback = (Playback){.listener = listener, .channels = channels, .order = order};
  for (uint32_t c = 0; c < channels; ++c) {
    true_peak_meter_init(&playback->meters[c], cpu_best_path());
  }
}

void playback_add(Playback* playback, const float* samples, size_t frames) {
  const size_t stride = playback->channels;
  const size_t first = at_most(playback->frames_to_skip, frames);
  const size_t end = first + at_most(playback->frames_due, frames - first);
  playback->frames_to_skip -= first;
  playback->frames_due -= end - first;
  for (size_t done = first; done < end; done += CHUNK) {
    const size_t count = at_most(end - done, CHUNK);
    float planar[MAX_CHANNELS][CHUNK];
    const float* heard[MAX_CHANNELS] = {0};
    for (size_t c = 0; c < stride; ++c) {
      for (size_t i = 0; i < count; ++i) {
        planar[c][i] = samples[stride * (done + i) + c];
      }
      true_peak_meter_add(&playback->meters[c], planar[c], count);
      heard[order_channel(&playback->order, c)] = planar[c];
    }
    if (playback->listener.hear) {
      playback->listener.hear(playback->listener.context, heard, count);
    }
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
