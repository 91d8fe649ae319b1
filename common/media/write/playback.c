// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Trims decoded audio, and passes it to the meters and the listener.

#include "media/write/playback.h"

#include "base/counts.h"

#include <math.h>

void playback_init(Playback* playback, uint32_t channels, Listener listener) {
  *playback = (Playback){.listener = listener, .channels = channels};
  for (uint32_t c = 0; c < channels; ++c) {
    true_peak_meter_init(&playback->meters[c], cpu_best_path());
  }
}

void playback_add(Playback* playback, const float* left, const float* right, size_t frames) {
  const size_t skipped = at_most(playback->frames_to_skip, frames);
  const size_t count = at_most(playback->frames_due, frames - skipped);
  playback->frames_to_skip -= skipped;
  playback->frames_due -= count;
  for (uint32_t c = 0; c < playback->channels; ++c) {
    true_peak_meter_add(&playback->meters[c], (c == 0 ? left : right) + skipped, count);
  }
  if (playback->listener.hear && count > 0) {
    playback->listener.hear(playback->listener.context, left + skipped, right + skipped, count);
  }
}

void playback_add_interleaved(Playback* playback, const float* samples, size_t frames) {
  if (playback->channels == 1) {
    playback_add(playback, samples, samples, frames);
    return;
  }
  for (size_t done = 0; done < frames; done += CHUNK) {
    const size_t count = at_most(frames - done, CHUNK);
    float left[CHUNK];
    float right[CHUNK];
    for (size_t i = 0; i < count; ++i) {
      left[i] = samples[2 * (done + i)];
      right[i] = samples[2 * (done + i) + 1];
    }
    playback_add(playback, left, right, count);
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
